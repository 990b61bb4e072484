find_package(benchmark REQUIRED)

add_executable(bench_scale scale.cpp)
igusa_configure(bench_scale)
target_include_directories(bench_scale PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(bench_scale PRIVATE igusa::igusa benchmark::benchmark_main)

add_executable(flint_roots flint_roots.cpp)
igusa_configure(flint_roots)
target_link_libraries(flint_roots PRIVATE igusa::flint igusa::gmp)

add_executable(bench_tuning tuning.cpp)
igusa_configure(bench_tuning)
target_include_directories(bench_tuning PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(bench_tuning PRIVATE igusa::igusa igusa::flint igusa::ntl igusa::fmt)
