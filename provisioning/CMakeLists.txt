ediseal_library(provisioning
  PRIVATE_HEADERS "cli"
  SOURCES
    ca/authority.cpp ca/edifact_issuer.cpp ca/register.cpp
    keys/generate.cpp)
target_link_libraries(ediseal_provisioning PUBLIC ediseal::engine PRIVATE fmt::fmt)

ediseal_program(ediseal-keys cli/keys_main.cpp)
ediseal_program(ediseal-ca cli/ca_main.cpp)
target_link_libraries(ediseal-keys PRIVATE ediseal::provisioning)
target_link_libraries(ediseal-ca PRIVATE ediseal::provisioning)
