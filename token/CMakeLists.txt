ediseal_library(token
  PRIVATE_HEADERS "pkcs11|host/openssl.h|host/ukraine/(binary_field|comb|dstu_curve|kupyna).h"
  SOURCES
    pin.cpp secret.cpp suite.cpp transfer.cpp
    host/cipher.cpp host/der.cpp host/des_hash.cpp host/digest.cpp host/openssl.cpp host/random.cpp
    host/rsa.cpp host/shares.cpp host/x509_key.cpp host/x509_name.cpp
    host/ukraine/binary_field.cpp host/ukraine/comb.cpp host/ukraine/curves.cpp
    host/ukraine/dstu_curve.cpp host/ukraine/dstu_key.cpp host/ukraine/gost_hash.cpp
    host/ukraine/gost_key.cpp host/ukraine/key.cpp host/ukraine/kupyna.cpp
    pkcs11/administration.cpp pkcs11/call_error.cpp pkcs11/connection.cpp pkcs11/custody.cpp
    pkcs11/deadline.cpp pkcs11/dstu.cpp pkcs11/key_objects.cpp pkcs11/key_transfer.cpp
    pkcs11/link.cpp pkcs11/login.cpp pkcs11/mechanism.cpp pkcs11/module.cpp pkcs11/object.cpp
    pkcs11/private_key.cpp pkcs11/secret_keys.cpp pkcs11/session.cpp pkcs11/generation.cpp
    pkcs11/habits.cpp pkcs11/opening.cpp pkcs11/sealing.cpp pkcs11/token_cipher.cpp pkcs11/wrapping.cpp
    pkcs11/slot.cpp pkcs11/softhsm.cpp pkcs11/token.cpp pkcs11/uri.cpp)
target_link_libraries(ediseal_token PRIVATE
  OpenSSL::Crypto PkgConfig::EDISEAL_P11_KIT PkgConfig::EDISEAL_GFSHARE
  Threads::Threads fmt::fmt ${CMAKE_DL_LIBS})

# p11-kit's URI parser brings its own PKCS#11 header, which must not meet the OASIS one.
set_source_files_properties(pkcs11/uri.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(EDISEAL_OASIS_HEADERS)
  target_compile_definitions(ediseal_token PRIVATE EDISEAL_OASIS_HEADERS)
  target_include_directories(ediseal_token SYSTEM PRIVATE ${EDISEAL_OASIS_HEADERS})
endif()
