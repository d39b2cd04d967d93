find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets)
find_program(EDISEAL_LRELEASE lrelease HINTS ${QT6_INSTALL_PREFIX}/${QT6_INSTALL_BINS} REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(ediseal-desk ${sources})
ediseal_executable(ediseal-desk desk)
target_link_libraries(ediseal-desk PRIVATE ediseal::engine Qt6::Widgets)
target_compile_definitions(ediseal-desk PRIVATE EDISEAL_VERSION="${PROJECT_VERSION}" QT_NO_KEYWORDS)
# Qt's headers take longer to read than the desk's own code, so a unity build reads them once.
set_target_properties(ediseal-desk PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

# The program looks for its translations in ../share/ediseal-desk, in the build as when installed.
foreach(language cs uk)
  set(compiled ${PROJECT_BINARY_DIR}/share/ediseal-desk/desk_${language}.qm)
  add_custom_command(OUTPUT ${compiled} DEPENDS translations/${language}.po
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/share/ediseal-desk
    COMMAND ${EDISEAL_LRELEASE} -silent ${CMAKE_CURRENT_SOURCE_DIR}/translations/${language}.po -qm ${compiled})
  target_sources(ediseal-desk PRIVATE ${compiled})
  install(FILES ${compiled} DESTINATION share/ediseal-desk COMPONENT desk)
endforeach()

install(FILES ediseal-desk.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT desk)
install(FILES ediseal-desk.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT desk)
