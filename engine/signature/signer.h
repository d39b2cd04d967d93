#pragma once

#include <string>

#include "ediseal/engine/message/report.h"
#include "ediseal/engine/message/structure.h"
#include "ediseal/engine/pki/keyring.h"
#include "ediseal/engine/signature/statements.h"

namespace ediseal {

/// What differs from one signature to the next.
struct Signing {
  Credential credential;
  Time time;
  std::string sequence;
  bool ack = false;
  Layout layout = Layout::dropped;
  bool receipt = false;           ///< What is signed is our acknowledgement.
  token::Token* token = nullptr;  ///< For a MAC, or a keyed digest.
  CertificatePtr receiver;        ///< For a keyed digest.
  Statements statements;          ///< What an AUTACK must state for the structures that it secures.
  std::string link;  ///< The header's number (0534). If it is empty, a free one is taken.
};

/// Finds the keys that the agreed service needs, as of `signing.time`. Throws Fault.
void find_keys(Signing& signing, const Agreement& agreement, Keyring& keyring, Trust& trust,
               const std::string& key_name = {});

/// A new security header and trailer for one structure.
struct SecurityGroups {
  std::string header;
  std::string trailer;
  std::size_t segments = 0;
  std::size_t header_segments = 0;
  bool outermost = false;  ///< The header goes before those that are there, not after them.
  Layout layout = Layout::dropped;

  SignerReport signer;
  std::string value;       ///< In place of all the above, for an AUTACK to carry.
  bool is_member = false;  ///< The trailer is a whole message or group, which UNZ must count.
};

/// Signs a structure, beside any signatures that it has. Throws edifact::SyntaxError if those are
/// malformed, and Fault if there can be no more of them.
[[nodiscard]] SecurityGroups sign(const Structure& structure, const Agreement& agreement,
                                  const Signing& signing);

/// The header by which an AUTACK says how it secures other structures. Its trailer has no result.
[[nodiscard]] SecurityGroups header_for_others(const Structure& autack, Assurance assurance,
                                               const Agreement& agreement, const Signing& signing);

/// The hash, MAC or signature of a whole structure, filtered for an AUTACK's USY.
[[nodiscard]] std::string value_for_autack(const Structure& structure, Assurance assurance,
                                           const Agreement& agreement, const Signing& signing);

void write_secured(const Structure& structure, const SecurityGroups& groups, edifact::Sink& sink);

/// The signed structure, for further work.
[[nodiscard]] Structure with_security(const Structure& structure, const SecurityGroups& groups);

/// Who signed, as far as a header and its certificate, which may be null, tell.
[[nodiscard]] SignerReport report_signer(const edifact::Ush& header, const Certificate* certificate,
                                         edifact::Level level);

}  // namespace ediseal
