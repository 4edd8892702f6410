#include "fake_esp_idf.h"
