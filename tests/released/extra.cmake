target_sources(test_released PRIVATE cli/program.cpp)
target_compile_definitions(test_released PRIVATE IGUSA_PROGRAM="$<TARGET_FILE:igusa_cli>")
add_dependencies(test_released igusa_cli)
