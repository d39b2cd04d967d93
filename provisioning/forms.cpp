#include "ediseal/provisioning/forms.h"

#include <fmt/format.h>

#include "ediseal/engine/pki/edifact_certificate.h"
#include "ediseal/engine/pki/x509.h"

namespace ediseal::provisioning {
namespace {

class Paper {
 public:
  explicit Paper(const std::string& title)
      : text_(title + "\n" + std::string(title.size(), '=') + "\n\n") {}

  Paper& field(std::string_view label, const std::string& value = {}) {
    text_ += fmt::format("{}{:<26}{}\n", value.empty() ? "\n" : "", label,
                         value.empty() ? std::string(46, '_') : value);
    return *this;
  }

  /// Prints a fingerprint in groups of digits, to be read out over the telephone.
  Paper& fingerprint(std::string_view label, const std::string& digits) {
    for (std::size_t line = 0; line < digits.size(); line += 32)
      field(line == 0 ? label : "", in_groups(digits.substr(line, 32)));
    return *this;
  }

  Paper& party(const std::string& role, const Subject& subject) {
    return field(role + ", EDI ID", subject.id)
        .field(role + ", name", subject.name)
        .field(role + ", address", subject.address);
  }

  Paper& certificate(const Certificate& certificate, const std::string& key_name) {
    return field("Certificate", certificate.reference())
        .field("Key name", key_name)
        .fingerprint("Fingerprint (SHA-256)", certificate.fingerprint());
  }

  Paper& note(const std::string& text) {
    text_ += "\n" + text + "\n\n";
    return *this;
  }

  std::string signed_by(std::string_view who, Time now) {
    return field("Date", format_time(now).substr(0, 10)).field(who).text_;
  }

 private:
  std::string text_;
};

Subject subject_of(Authority& authority, const std::string& id) {
  return authority.books().subject(id).value_or(Subject{id});
}

/// The CA's certificate that signed this one.
Issued root_of(Authority& authority, const Issued& issued) {
  for (const Issued& root : authority.roots()) {
    if (issued.certificate->names_as_issuer(*root.certificate)) return root;
  }
  if (authority.is_own(issued))
    throw Fault(Fault::Kind::usage,
                "the CA above this one has issued that certificate, and prints its protocols");
  throw Fault(Fault::Kind::storage, "the CA's own certificate is missing from its store");
}

Paper protocol(const std::string& title, Authority& authority, const Issued& issued) {
  return Paper(title)
      .party("CA", subject_of(authority, root_of(authority, issued).party))
      .party("Subject", subject_of(authority, issued.party))
      .certificate(*issued.certificate, issued.key_name);
}

}  // namespace

std::string in_groups(const std::string& digits) {
  std::string groups;
  for (std::size_t at = 0; at < digits.size(); at += 4)
    groups += (groups.empty() ? "" : " ") + digits.substr(at, 4);
  return groups;
}

std::string registration_form(Authority& authority, const std::string& id, Time now) {
  const Subject subject = authority.registered(id);
  Paper paper("Registration form");
  paper.party("Subject", subject)
      .field("Contact persons", subject.contact)
      .field("Their specimen signatures")
      .field("Data passes by", "[ ] post   [ ] online   [ ] hand");
  for (const Issued& root : authority.roots()) {
    if (!root.revoked)
      paper.field("CA's key", root.key_name + " of " + root.party)
          .fingerprint("Fingerprint (SHA-256)", root.certificate->fingerprint());
  }
  return paper.note("The subject undertakes to keep the rules of key management.")
      .signed_by("Signature and stamp", now);
}

std::string certification_form(const Request& request, Time now) {
  Paper paper("Certification form");
  paper.party("Subject", {request.id, request.names[0]});
  if (!request.names[1].empty()) paper.field("Department", request.names[1]);
  if (!request.names[2].empty()) paper.field("Holder of the key", request.names[2]);
  if (!request.subject.empty()) paper.field("X.509 name", name_id(request.subject));
  return paper.field("Key name", request.key_name)
      .field("Algorithm and size", request.key->description())
      .field("Use", describe_use(request.use))
      .fingerprint("Request (SHA-256)", fingerprint_of(request))
      .field("Key generated on")
      .field("To be valid from")
      .note("The subject answers for the signatures that are made with this key.")
      .signed_by("Contact's signature", now);
}

std::string revocation_form(const Certificate& certificate, const Reason& reason, Time now) {
  const Identity& owner = certificate.facts().owner;
  return Paper("Request for revocation")
      .party("Subject", {owner.id, owner.name})
      .certificate(certificate, owner.key_name)
      .field("Reason", std::string(reason.meaning))
      .signed_by("Contact's signature", now);
}

std::string certification_protocol(Authority& authority, const std::string& reference, Time now) {
  const Issued issued = authority.issued(reference);
  const CertificateFacts& facts = issued.certificate->facts();
  Paper paper = protocol("Certification protocol", authority, issued);
  paper.field("Signed with the CA's key", root_of(authority, issued).key_name);
  if (const auto* const own = dynamic_cast<const EdifactCertificate*>(issued.certificate.get()))
    paper.field("Issued at", format_time(read_stamp(own->group().usc.stamps.front()).value()));
  return paper.field("Valid from", format_time(facts.valid_from))
      .field("Valid to", format_time(facts.valid_to))
      .signed_by("Signature for the CA", now);
}

std::string revocation_protocol(Authority& authority, const std::string& reference, Time now) {
  const Issued issued = authority.issued(reference);
  if (!issued.revoked)
    throw Fault(Fault::Kind::usage, "certificate " + reference + " is not revoked");
  const Reason& reason = reason_named(issued.reason);
  return protocol("Revocation protocol", authority, issued)
      .field("Reason", std::string(reason.meaning))
      .field("Status", code_text(reason.status) + ", " + name(reason.status))
      .field("Revoked at", format_time(*issued.revoked))
      .signed_by("Signature for the CA", now);
}

}  // namespace ediseal::provisioning
