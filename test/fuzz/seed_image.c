/* Writes fuzz_image.c's first inputs into the current folder. */
#include "image_maker.h"

#include <stdio.h>
#include <stdlib.h>

static void save_seed(image_file *file, const char *form, int number)
{
    char name[32];

    (void)snprintf(name, sizeof name, "%s-%d", form, number);
    FILE *stream = fopen(name, "wb");

    if (!stream || fwrite(file->text, 1, file->size, stream) != file->size || fclose(stream)) {
        perror(name);
        exit(EXIT_FAILURE);
    }
    image_free(file);
}

int main(void)
{
    static const char flat_text[] =
        "W: AA 3E 02 00\nC: AA 3E 02 00 02 20 00 03\n"
        "W: AA 3E 9F 92 04 B0\nW: AA 60 1A 06\nX: 10\nW: AA 3E 9F 92\nC: AA 3E 9F 92 04 B0\n";
    image_file flat = {0};

    image_append(&flat, flat_text, sizeof flat_text - 1);
    save_seed(&flat, "flat", 0);
    for (int style = IMAGE_OLD; style <= IMAGE_DFI; style++) {
        const image_recipe recipe = {.style = (image_style)style,
                                     .device_type = style == IMAGE_BLOCKS ? 0x0621 : 0x0505,
                                     .fw_version = 0x0105,
                                     .full = style == IMAGE_LATER,
                                     .code_rows = 3,
                                     .subclasses = {2, 36}};
        image_file file;
        image_file compact = {0};
        image_file wide = {0};

        image_make(&file, &recipe);
        const bqg_image_source source = image_source(&file);

        if (bqg_compact_image(&source, image_collect, &compact, NULL) != BQG_OK) {
            return EXIT_FAILURE;
        }
        if (style == IMAGE_BLOCKS) {
            image_append(&wide, "\xFF\xFE", 2);
            for (size_t i = 0; i < file.size; i++) {
                image_append(&wide, &file.text[i], 1);
                image_append(&wide, "", 1);
            }
            save_seed(&wide, "utf16", style);
        }
        save_seed(&file, "plain", style);
        save_seed(&compact, "compact", style);
    }
    return EXIT_SUCCESS;
}
