#include "ediseal/engine/config/algorithms.h"

#include <algorithm>
#include <array>

#include "ediseal/edifact/envelope.h"
#include "ediseal/engine/base/choice.h"

namespace ediseal {

namespace {

// The code ZZZ means only "mutually agreed" (ISO/CD 9735-5, annex G), so a USA parameter carries
// one of these names to say which algorithm is meant.
constexpr const char* hmac_name = "HMACSHA256";
constexpr const char* pss_name = "PSS";
constexpr const char* dstu_name = "DSTU4145";

bool agrees_on(const edifact::Usa& usa, std::string_view what) {
  return usa.algorithm == edifact::Algorithm::mutually_agreed &&
         parameter_text(usa, edifact::ParameterKind::mutually_agreed) == what;
}

std::optional<token::Hash> agreed_hash(const edifact::Usa& usa) {
  for (const HashEntry& entry : known_hashes()) {
    if (entry.agreed_name != nullptr && agrees_on(usa, entry.agreed_name)) return entry.hash;
  }
  return std::nullopt;
}

edifact::Usa agreed_usa(edifact::AlgorithmUse use, const char* what, edifact::Dialect dialect) {
  edifact::Usa usa = make_usa(use, edifact::Algorithm::mutually_agreed, dialect);
  usa.parameters = {{edifact::ParameterKind::mutually_agreed, what}};
  return usa;
}

edifact::Usa des_in_mode(edifact::AlgorithmUse use, edifact::Mode mode) {
  return {use, mode, edifact::CodeList::un, edifact::Algorithm::des, edifact::CodeList::un};
}

}  // namespace

std::span<const HashEntry> known_hashes() {
  using edifact::Algorithm;
  using token::Hash;
  static constexpr std::array entries{
      HashEntry{"sha256", Hash::sha256, Algorithm::sha256, true},
      HashEntry{"sha384", Hash::sha384, Algorithm::sha384, true},
      HashEntry{"sha512", Hash::sha512, Algorithm::sha512, true},
      HashEntry{"sha224", Hash::sha224, Algorithm::sha224, true},
      HashEntry{"ripemd160", Hash::ripemd160, Algorithm::ripemd160, false},
      HashEntry{"sha1", Hash::sha1, Algorithm::sha1, false},
      HashEntry{"md5", Hash::md5, Algorithm::md5, false},
      HashEntry{"mdc2", Hash::mdc2, Algorithm::mdc2, false},
      HashEntry{"hds2", Hash::hds2, Algorithm::hds2, false},
      HashEntry{"des-cbc", Hash::des_cbc, Algorithm::des, false},
      HashEntry{"gost34311", Hash::gost34311, Algorithm::mutually_agreed, true, "GOST34311"},
      HashEntry{"dstu7564-256", Hash::kupyna256, Algorithm::mutually_agreed, true, "DSTU7564-256"},
      HashEntry{"dstu7564-384", Hash::kupyna384, Algorithm::mutually_agreed, true, "DSTU7564-384"},
      HashEntry{"dstu7564-512", Hash::kupyna512, Algorithm::mutually_agreed, true, "DSTU7564-512"},
  };
  return entries;
}

const HashEntry& entry_of(token::Hash hash) {
  return *std::ranges::find(known_hashes(), hash, &HashEntry::hash);
}

bool Scheme::is_strong() const {
  return entry_of(hash).strong && padding != token::Padding::raw &&
         padding != token::Padding::iso_9796_1 && padding != token::Padding::iso_9796_2 &&
         least_key_bits >= Scheme().least_key_bits;
}

std::string algorithm_name(const edifact::Usa& usa) {
  if (const auto hash = agreed_hash(usa)) return std::string(name(*hash));
  const std::uint64_t mode = edifact::parse_number(code_text(usa.mode)).value_or(0);
  return mode >= 6 && mode <= 15 ? name(usa.mode) : name(usa.algorithm);
}

std::string parameter_text(const edifact::Usa& usa, edifact::ParameterKind kind) {
  const auto* const found = find_by(usa.parameters, &edifact::Parameter::kind, kind);
  return found != nullptr ? found->value : "";
}

std::optional<token::Hash> hash_of(const edifact::Usa& usa) {
  if (usa.algorithm == edifact::Algorithm::mutually_agreed) return agreed_hash(usa);
  if (usa.algorithm == edifact::Algorithm::sha) return token::Hash::sha1;
  if (usa.algorithm == edifact::Algorithm::des &&
      usa.mode != edifact::Mode::cbc) {  // The 1996 draft names these algorithms as modes of DES.
    if (usa.mode == edifact::Mode::mdc2) return token::Hash::mdc2;
    return usa.mode == edifact::Mode::hds2 ? std::optional(token::Hash::hds2) : std::nullopt;
  }
  const auto found = std::ranges::find(known_hashes(), usa.algorithm, &HashEntry::code);
  return found != known_hashes().end() ? std::optional(found->hash) : std::nullopt;
}

edifact::Usa make_usa(edifact::AlgorithmUse use, edifact::Algorithm algorithm,
                      edifact::Dialect dialect) {
  edifact::Usa usa{.use = use, .algorithm = algorithm, .algorithm_list = edifact::CodeList::un};
  if (dialect == edifact::Dialect::w94) {
    usa.mode = edifact::Mode::none;
    usa.mode_list = edifact::CodeList::un;
  }
  return usa;
}

edifact::Usa make_usa(edifact::AlgorithmUse use, token::Hash hash, edifact::Dialect dialect) {
  using enum token::Hash;
  const bool draft = dialect == edifact::Dialect::iso_1996;
  if (const char* const agreed = entry_of(hash).agreed_name)
    return agreed_usa(use, agreed, dialect);
  if (hash == des_cbc) return des_in_mode(use, edifact::Mode::cbc);
  if (draft && (hash == mdc2 || hash == hds2))
    return des_in_mode(use, hash == mdc2 ? edifact::Mode::mdc2 : edifact::Mode::hds2);
  return make_usa(use, draft && hash == sha1 ? edifact::Algorithm::sha : entry_of(hash).code,
                  dialect);
}

edifact::Usa make_usa(token::Mac mac, const std::string& key_name, edifact::Dialect dialect) {
  constexpr auto use = edifact::AlgorithmUse::owner_symmetric;
  edifact::Usa usa = make_usa(use,
                              mac == token::Mac::iso_8731 ? edifact::Algorithm::iso_8731_mac
                                                          : edifact::Algorithm::mutually_agreed,
                              dialect);
  if (mac == token::Mac::iso_8731 && dialect == edifact::Dialect::iso_1996)
    usa = des_in_mode(use, edifact::Mode::mac);
  usa.parameters = {{edifact::ParameterKind::key_name, key_name}};
  if (mac == token::Mac::hmac_sha256)
    usa.parameters.push_back({edifact::ParameterKind::mutually_agreed, hmac_name});
  return usa;
}

std::optional<token::Mac> mac_of(const edifact::Usa& usa) {
  if (usa.algorithm == edifact::Algorithm::iso_8731_mac ||
      (usa.algorithm == edifact::Algorithm::des && usa.mode == edifact::Mode::mac))
    return token::Mac::iso_8731;
  const bool hmac = agrees_on(usa, hmac_name);
  return hmac ? std::optional(token::Mac::hmac_sha256) : std::nullopt;
}

edifact::Usa make_usa(token::Padding padding, bool as_gs1, edifact::Dialect dialect) {
  using enum edifact::PaddingScheme;
  if (padding == token::Padding::dstu4145)
    return agreed_usa(edifact::AlgorithmUse::owner_signing, dstu_name, dialect);
  edifact::Usa usa =
      make_usa(edifact::AlgorithmUse::owner_signing, edifact::Algorithm::rsa, dialect);
  // The list 0591 has no code for these.
  if (padding == token::Padding::raw || padding == token::Padding::pkcs1_bare ||
      padding == token::Padding::pkcs1_rehashed)
    return usa;
  usa.padding = padding == token::Padding::pkcs1 ? pkcs1_signature : iso_9796_2;
  if (padding == token::Padding::iso_9796_1) usa.padding = iso_9796_1;
  usa.padding_list = edifact::CodeList::un;
  if (as_gs1 || padding == token::Padding::iso_9796_2) {
    usa.mode = edifact::Mode::message_recovery;
    usa.mode_list = edifact::CodeList::un;
  }
  if (padding == token::Padding::pss) {
    usa.padding = mutually_agreed;
    usa.parameters = {{edifact::ParameterKind::mutually_agreed, pss_name}};
  }
  return usa;
}

std::optional<token::Padding> padding_of(const edifact::Usa& usa) {
  using enum edifact::PaddingScheme;
  if (agrees_on(usa, dstu_name)) return token::Padding::dstu4145;
  if (usa.padding == pkcs1 || usa.padding == pkcs1_signature || usa.padding == rsassa_pkcs1)
    return token::Padding::pkcs1;
  if (usa.padding == iso_9796_1) return token::Padding::iso_9796_1;
  if (usa.padding == iso_9796_2) return token::Padding::iso_9796_2;
  const bool pss = usa.padding == mutually_agreed &&
                   parameter_text(usa, edifact::ParameterKind::mutually_agreed) == pss_name;
  return pss ? std::optional(token::Padding::pss) : std::nullopt;
}

std::string mac_setting(token::Mac mac) {
  return mac == token::Mac::iso_8731 ? "iso8731" : "hmac-sha256";
}

token::Mac choose_mac(std::string_view setting) {
  using enum token::Mac;
  return choose<token::Mac>(
      setting, {{mac_setting(hmac_sha256), hmac_sha256}, {mac_setting(iso_8731), iso_8731}});
}

token::KeyAlgorithm choose_algorithm(std::string_view setting) {
  using enum token::KeyAlgorithm;
  return choose<token::KeyAlgorithm>(setting, {{"rsa", rsa}, {"dstu4145", dstu4145}});
}

}  // namespace ediseal
