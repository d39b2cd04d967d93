#pragma once

#include <memory>

#include "ediseal/token/custody.h"
#include "ediseal/token/pkcs11/connection.h"

namespace ediseal::token::pkcs11 {

[[nodiscard]] std::unique_ptr<Custody> make_custody(std::shared_ptr<Connection> connection);

}  // namespace ediseal::token::pkcs11
