install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT programs)
install(FILES ediseal.service DESTINATION lib/systemd/system COMPONENT programs)
install(FILES alerts.yml DESTINATION ${CMAKE_INSTALL_DATADIR}/ediseal COMPONENT programs)
install(FILES pcscd.rules DESTINATION share/polkit-1/rules.d RENAME 60-ediseal.rules COMPONENT programs)
install(FILES sysusers.conf DESTINATION lib/sysusers.d RENAME ediseal.conf COMPONENT programs)
install(FILES tmpfiles.conf DESTINATION lib/tmpfiles.d RENAME ediseal.conf COMPONENT programs)

add_custom_target(commands-doc
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands-doc ${PROJECT_BINARY_DIR}/bin > ${PROJECT_SOURCE_DIR}/docs/commands.md)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ediseal maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME ediseal)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION "The programs ediseal, ediseal-keys and ediseal-ca, and the gateway's service.")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
# libpq is loaded at run time, so shlibdeps does not see it.
string(JOIN ", " CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS libpq5 tzdata
  "systemd-standalone-sysusers | systemd-sysusers" "systemd-standalone-tmpfiles | systemd-tmpfiles")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_RECOMMENDS softhsm2)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SUGGESTS "opensc, pcscd, bash-completion")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_CONTROL_EXTRA
    ${CMAKE_CURRENT_SOURCE_DIR}/postinst ${CMAKE_CURRENT_SOURCE_DIR}/prerm)

set(CPACK_DEBIAN_DESK_PACKAGE_NAME ediseal-desk)
set(CPACK_DEBIAN_DESK_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_DESK_DESCRIPTION "The teller's window, which shows payment files and signs them with a card.")
set(CPACK_DEBIAN_DESK_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_DESK_PACKAGE_DEPENDS "ediseal (= ${PROJECT_VERSION}), qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_DESK_PACKAGE_RECOMMENDS "opensc, pcscd, qt6-translations-l10n")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libediseal-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The static libraries, their headers and the CMake package.")
string(JOIN ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS
  libbrotli-dev libcctz-dev libcpp-httplib-dev libfmt-dev libgfshare-dev libp11-kit-dev libsqlite3-dev
  libssl-dev libtomlplusplus-dev pkg-config zlib1g-dev)
include(CPack)
