# What the libraries link. The installed package config includes this file too.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
find_package(SQLite3 REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(EDISEAL_P11_KIT REQUIRED IMPORTED_TARGET p11-kit-1)
pkg_check_modules(EDISEAL_TOML REQUIRED IMPORTED_TARGET tomlplusplus)
find_library(EDISEAL_CCTZ cctz REQUIRED)
