target_sources(test_threads PRIVATE cli/program.cpp)
target_link_libraries(test_threads PRIVATE igusa_program)
target_compile_definitions(test_threads PRIVATE IGUSA_PROGRAM="$<TARGET_FILE:igusa_cli>")
add_dependencies(test_threads igusa_cli)
