find_package(CLI11 REQUIRED)

# What the three programs share. It is not installed.
add_library(ediseal_cli STATIC
  call.cpp certificates.cpp command.cpp manual.cpp messages.cpp pins.cpp progress.cpp render.cpp
  teller.cpp teller_card.cpp terminal.cpp spools.cpp)
ediseal_settings(ediseal_cli)
target_link_libraries(ediseal_cli
  PUBLIC ediseal::engine nlohmann_json::nlohmann_json fmt::fmt PRIVATE CLI11::CLI11)
target_compile_definitions(ediseal_cli PRIVATE EDISEAL_VERSION="${PROJECT_VERSION}")

ediseal_program(ediseal
  commands/cert.cpp commands/cert_check.cpp commands/check.cpp commands/cipher.cpp
  commands/exchange.cpp commands/held.cpp commands/init.cpp commands/inspect.cpp
  commands/journal.cpp commands/journal_audit.cpp commands/journal_find.cpp
  commands/keyman.cpp commands/main.cpp commands/office.cpp commands/partner.cpp commands/remedies.cpp
  commands/serve.cpp commands/show.cpp commands/sign.cpp commands/status.cpp commands/store.cpp
  commands/token.cpp commands/verify.cpp
  commands/cert_trust.cpp)
