target_link_libraries(test_${name} PRIVATE igusa_report)
