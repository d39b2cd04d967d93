// Real devices, as far as their manuals and their modules' sources tell what they restrict. None
// has been compared with the device itself.
#include <map>

#include "support/shim/shim.h"

namespace shim {

std::string quirks_of_device(const std::string& name) {
  const std::string card =
      "sessions=1,fixed-rights,without=C_GenerateKey+C_WrapKey+C_UnwrapKey+C_InitToken";
  const std::string luna = "no-private-wrap,needs-length,stated-private";
  const std::map<std::string, std::string> devices{
      {"opensc-0.23", card + ",stores-all,never-sensitive,lacks=raw+oaep"},
      {"opensc-0.24", card + ",stores-all"},
      {"piv", card + "+C_GenerateKeyPair+C_SetAttributeValue"},
      {"openpgp", card + ",slot-ids,lacks=raw+oaep+pss"},
      {"yubihsm2",
       "no-session-keys,unwrap-key-only,fixed-rights,hidden-before-login,least-bits=2048,sessions="
       "16,"
       "lacks=raw+gcm+des+key-wrap+cbc-wrap,without=C_InitToken"},
      {"cloudhsm",
       "all-private,gcm-iv=written,gcm-limit=16000,stays-active,lacks=key-wrap+cbc-wrap,"
       "without=C_SetAttributeValue+C_InitToken+C_SetPIN"},
      {"luna", luna + ",password-with-keypad"},
      {"luna-fips",
       luna + ",gcm-iv=appended-16,stays-active,least-bits=2048,lacks=pkcs1-cipher+raw+des"},
      {"nshield", "public-not-private,stale-view"},
      {"kms",
       "no-login,lacks=raw+pss+pkcs1-cipher+oaep-sha1,without=C_GenerateKeyPair+C_GenerateKey+C_"
       "CreateObject+"
       "C_SetAttributeValue+C_WrapKey+C_UnwrapKey+C_InitToken+C_SetPIN"}};
  return devices.at(name);
}

}  // namespace shim
