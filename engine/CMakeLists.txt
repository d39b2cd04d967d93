# The layers, each of which uses only those before it. ci/layers holds them to this order.
set(layers base store config pki party message cipher signature exchange payments audit gateway office api)

set(sources compat/released_ledger.cpp compat/released_names.cpp)
foreach(layer IN LISTS layers)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${layer}/*.cpp)
  list(APPEND sources ${found})
endforeach()
ediseal_library(engine
  PRIVATE_HEADERS "api|cli|desk|compat|base/(json|toml)_file.h|store/(schema|pq_connection).h|pki/x509"
  SOURCES ${sources})

# The forwards in compat/ stand at the paths that the headers had when they were released.
ediseal_headers(ediseal_engine engine compat)
install(DIRECTORY compat/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ediseal/engine
        COMPONENT development FILES_MATCHING PATTERN "*.h")

# The front door is <ediseal/ediseal.h>, in the tree as when installed.
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/api/ediseal.h
     ${CMAKE_CURRENT_BINARY_DIR}/include/ediseal/ediseal.h SYMBOLIC)
install(FILES api/ediseal.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ediseal COMPONENT development)

target_link_libraries(ediseal_engine
  PUBLIC ediseal::edifact ediseal::token
  PRIVATE OpenSSL::Crypto SQLite::SQLite3 PkgConfig::EDISEAL_HTTP ${CMAKE_DL_LIBS}
          PkgConfig::EDISEAL_TOML fmt::fmt ${EDISEAL_CCTZ}
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Only its header: libpq is loaded at run time.
pkg_check_modules(EDISEAL_PQ REQUIRED libpq)
target_include_directories(ediseal_engine SYSTEM PRIVATE ${EDISEAL_PQ_INCLUDE_DIRS})

add_subdirectory(cli)
if(EDISEAL_BUILD_DESK)
  add_subdirectory(desk)
endif()
