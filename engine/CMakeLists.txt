ediseal_library(engine
  PRIVATE_HEADERS "cli|json_file.h|toml_file.h|store/schema.h|pki/x509"
  SOURCES
    agreement.cpp algorithms.cpp config.cpp config/certificate_names.cpp error.cpp home.cpp inspect.cpp pass.cpp rejection.cpp
    report.cpp settings.cpp structure.cpp task_queue.cpp time.cpp token_check.cpp toml_file.cpp
    cipher/cipher.cpp cipher/cipher_message.cpp cipher/operations.cpp
    exchange/evidence.cpp exchange/examine.cpp exchange/intake.cpp exchange/job.cpp
    exchange/ledger.cpp exchange/proof_check.cpp exchange/proof_export.cpp exchange/proof_file.cpp
    exchange/receipt_matcher.cpp exchange/receipt_writer.cpp exchange/receive.cpp
    exchange/receive_pass.cpp exchange/send.cpp exchange/status.cpp
    gateway/arrival.cpp gateway/folders.cpp gateway/gateway.cpp gateway/http.cpp gateway/lane.cpp
    gateway/metrics_page.cpp gateway/monitor.cpp gateway/status_page.cpp
    keyman/message.cpp keyman/transport.cpp
    payments/amount.cpp payments/payments.cpp payments/preview.cpp
    pki/bundle.cpp pki/certificate.cpp pki/certificate_store.cpp pki/edifact_certificate.cpp
    pki/edifact_key.cpp pki/examination.cpp pki/keyring.cpp pki/lookup.cpp pki/request.cpp
    pki/revocation_list.cpp pki/trust.cpp pki/trust_import.cpp
    pki/x509/asn1.cpp pki/x509/certificate.cpp pki/x509/crl.cpp pki/x509/files.cpp
    pki/x509/names.cpp pki/x509/outline.cpp pki/x509/pkcs10.cpp pki/x509/signed.cpp
    pki/x509/ukraine/describe.cpp pki/x509/ukraine/lint_extensions.cpp
    pki/x509/ukraine/lint_fields.cpp pki/x509/ukraine/profile.cpp
    receipt/acknowledge.cpp receipt/autack.cpp receipt/voucher.cpp
    signature/agreed.cpp signature/check.cpp signature/describe.cpp signature/protection.cpp
    signature/quorum.cpp signature/securing_pass.cpp signature/service_characters.cpp
    signature/sign_all.cpp signature/signer.cpp signature/signing_plan.cpp signature/verifier.cpp
    signature/verify_all.cpp signature/verifying_pass.cpp
    store/database.cpp store/descriptor.cpp store/files.cpp store/journal.cpp store/move.cpp
    store/postgresql.cpp store/schema.cpp store/spool.cpp store/sqlite.cpp)
target_link_libraries(ediseal_engine
  PUBLIC ediseal::edifact ediseal::token
  PRIVATE OpenSSL::Crypto SQLite::SQLite3 PkgConfig::EDISEAL_HTTP ${CMAKE_DL_LIBS}
          PkgConfig::EDISEAL_TOML fmt::fmt ${EDISEAL_CCTZ}
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Only its header: libpq is loaded at run time.
pkg_check_modules(EDISEAL_PQ REQUIRED libpq)
target_include_directories(ediseal_engine SYSTEM PRIVATE ${EDISEAL_PQ_INCLUDE_DIRS})

add_subdirectory(cli)
