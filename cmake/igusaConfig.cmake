include("${CMAKE_CURRENT_LIST_DIR}/IgusaDependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/igusaTargets.cmake")
