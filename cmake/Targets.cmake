# Compiler settings for every target of this project.
function(ediseal_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Designated initialisers leave members at their defaults on purpose, and -Wrestrict misfires on
  # std::string in g++ 12 (GCC bug 105329).
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
    $<$<BOOL:${EDISEAL_WERROR}>:-Werror>
    -fstack-protector-strong -fstack-clash-protection -Wformat-security
    $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-fcf-protection>)
  set_target_properties(${target} PROPERTIES VISIBILITY_INLINES_HIDDEN ON)
  target_compile_definitions(${target} PRIVATE
    _GLIBCXX_ASSERTIONS $<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:_FORTIFY_SOURCE=2>)
endfunction()

# Within the build, makes the headers in FOLDER those of <ediseal/NAME/...> for TARGET and its users.
function(ediseal_headers target name folder)
  cmake_path(SET root NORMALIZE ${CMAKE_CURRENT_BINARY_DIR}/${folder}/include)
  file(REAL_PATH ${folder} headers)
  file(MAKE_DIRECTORY ${root}/ediseal)
  file(CREATE_LINK ${headers} ${root}/ediseal/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# ediseal_library(NAME SOURCES ... [PRIVATE_HEADERS regex])
#
# Makes the current folder the library ediseal::NAME. Its headers are <ediseal/NAME/...>, in the
# tree as when installed, and only a target that links the library can include them.
function(ediseal_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" PRIVATE_HEADERS SOURCES)
  set(target ediseal_${name})
  add_library(${target} STATIC ${arg_SOURCES})
  add_library(ediseal::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  ediseal_settings(${target})

  ediseal_headers(${target} ${name} .)
  target_include_directories(${target} PUBLIC $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

  install(TARGETS ${target} EXPORT ediseal COMPONENT development)
  install(DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ediseal/${name}
          COMPONENT development FILES_MATCHING PATTERN "*.h" REGEX "/${name}/(${arg_PRIVATE_HEADERS})$" EXCLUDE)
endfunction()

# Gives an executable the settings of the programs, and installs it with COMPONENT.
function(ediseal_executable name component)
  ediseal_settings(${name})
  target_link_options(${name} PRIVATE LINKER:-z,relro,-z,now,-z,noexecstack,--as-needed,--gc-sections,-O1)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  install(TARGETS ${name} COMPONENT ${component})
endfunction()

# ediseal_program(NAME SOURCES...) makes one of the programs for the command line.
function(ediseal_program name)
  add_executable(${name} ${ARGN})
  ediseal_executable(${name} programs)
  target_link_libraries(${name} PRIVATE ediseal_cli)

  # The program writes its own man page and completion.
  set(share ${PROJECT_BINARY_DIR}/share)
  file(MAKE_DIRECTORY ${share})
  if(NOT EDISEAL_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
    add_custom_command(TARGET ${name} POST_BUILD
      COMMAND ${name} --manual man | gzip -9n > ${share}/${name}.1.gz
      COMMAND ${name} --manual bash > ${share}/${name})
    install(FILES ${share}/${name}.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT programs)
    install(FILES ${share}/${name} DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            COMPONENT programs)
  endif()
endfunction()
