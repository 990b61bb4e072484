target_link_libraries(test_cli PRIVATE igusa_program)
target_compile_definitions(test_cli PRIVATE IGUSA_PROGRAM="$<TARGET_FILE:igusa_cli>"
                           IGUSA_SANITIZED=$<BOOL:${IGUSA_SANITIZERS}>)
add_dependencies(test_cli igusa_cli)
