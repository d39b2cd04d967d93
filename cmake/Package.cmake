# find_package(ediseal)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ediseal)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/ediseal-config-version.cmake
                                 COMPATIBILITY AnyNewerVersion)
install(EXPORT ediseal NAMESPACE ediseal:: FILE Libraries.cmake DESTINATION ${package_dir}
        COMPONENT development)
install(FILES cmake/ediseal-config.cmake cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/ediseal-config-version.cmake
        DESTINATION ${package_dir} COMPONENT development)
