# Instruments the library alone, unoptimised. The simulator, which takes most of the time, stays fast.
file(GLOB_RECURSE measured ${PROJECT_SOURCE_DIR}/src/*.c)
set_source_files_properties(${measured} PROPERTIES COMPILE_OPTIONS "-O0;--coverage")
add_link_options(--coverage)
