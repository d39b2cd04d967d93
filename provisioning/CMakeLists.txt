ediseal_library(provisioning PRIVATE_HEADERS "cli|plans|ca/(notes|refusal).h|ceremony/(office_steps|room|shares|steps).h"
  SOURCES
    forms.cpp
    ca/alerts.cpp
    ca/approval.cpp ca/authority.cpp ca/decision.cpp ca/distribution.cpp ca/edifact_issuer.cpp
    ca/own_keys.cpp ca/proposal.cpp ca/qualified_issuer.cpp ca/register.cpp ca/requests.cpp
    ca/subordinates.cpp ca/x509_lists.cpp
    ceremony/ceremony.cpp ceremony/office_steps.cpp ceremony/plan.cpp ceremony/room.cpp
    ceremony/shares.cpp ceremony/steps.cpp
    keys/backup_file.cpp keys/copies.cpp keys/generate.cpp keys/lifecycle.cpp keys/mac_keys.cpp
    keys/share_file.cpp)
target_link_libraries(ediseal_provisioning
  PUBLIC ediseal::engine
  PRIVATE PkgConfig::EDISEAL_TOML fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

ediseal_program(ediseal-keys
  cli/keys/ceremony.cpp cli/keys/custody.cpp cli/keys/generate.cpp cli/keys/main.cpp
  cli/keys/mac.cpp cli/keys/share_typing.cpp cli/keys/tokens.cpp cli/backups.cpp)
ediseal_program(ediseal-ca
  cli/ca/distribution.cpp cli/ca/issuing.cpp cli/ca/keyman.cpp cli/ca/main.cpp cli/ca/officer.cpp
  cli/ca/own_keys.cpp cli/backups.cpp)
target_link_libraries(ediseal-keys PRIVATE ediseal::provisioning)
target_link_libraries(ediseal-ca PRIVATE ediseal::provisioning)

install(DIRECTORY plans DESTINATION ${CMAKE_INSTALL_DATADIR}/ediseal USE_SOURCE_PERMISSIONS COMPONENT programs)
