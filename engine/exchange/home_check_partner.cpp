// The part of check_home() that tries one partner's certificates as signing and enciphering would.

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cipher/cipher.h"
#include "ediseal/engine/exchange/home_check.h"
#include "ediseal/engine/pki/issuers.h"
#include "ediseal/engine/pki/lookup.h"
#include "ediseal/engine/pki/people.h"
#include "ediseal/engine/pki/standing.h"

namespace ediseal {
namespace {

class PartnerCheck {
 public:
  PartnerCheck(Home& home, const std::string& address)
      : trust_(home.trust()),
        address_(address),
        settings_(home.config().partners.at(address)),
        agreement_(agreement_in(home.config(), address, settings_)),
        when_{home.now(), false, agreement_.zone} {}

  std::vector<Concern> run(const std::vector<CertificatePtr>* ours) {
    if (agreement_.suspended)
      return {{Concern::Level::note, "suspended", address_,
               "it is suspended, so its certificates were not checked",
               "`ediseal partner resume` takes up the exchange"}};
    const std::vector<CertificatePtr> theirs = entitled_certificates();
    check_issuer_names();
    check_office_names(theirs);
    check_doubts(theirs);
    if (agreement_.service == Assurance::signature) {
      check_signers(theirs);
      if (ours != nullptr) check_ours(*ours, {.sign = true});
    }
    if (agreement_.encipher || agreement_.scheme.hash == token::Hash::des_cbc) {
      check_recipient();
      if (ours != nullptr) check_ours(*ours, {.cipher = true});
    }
    return std::move(concerns_);
  }

 private:
  void problem(const char* topic, std::string text, std::string hint) {
    concerns_.push_back(
        {Concern::Level::problem, topic, address_, std::move(text), std::move(hint)});
  }

  std::vector<CertificatePtr> entitled_certificates() {
    CertificateStore& store = trust_.store();
    std::map<std::string, CertificatePtr> found;
    const auto take = [&](const std::vector<CertificatePtr>& more) {
      for (const CertificatePtr& each : more) found[each->fingerprint()] = each;
    };
    take(certificates_of(agreement_, store));
    for (const std::string& id : agreement_.other_ids) take(store.by_owner(id));
    for (const std::string& entry : agreement_.office) {
      take(store.by_owner(entry));
      take(store.by_fingerprint(entry));
    }
    std::vector<CertificatePtr> entitled;
    for (const auto& [fingerprint, each] : found) {
      if (!each->facts().authority && may_sign_for(*each, agreement_)) entitled.push_back(each);
    }
    return entitled;
  }

  /// The entries of a setting, as the user wrote them, for which `matches` finds nothing.
  template <class Matches>
  std::vector<std::string> unmatched(const char* setting, Matches matches) const {
    std::vector<std::string> entries;
    const auto given = settings_.find(setting);
    std::istringstream list(given != settings_.end() ? given->second : "");
    for (std::string entry; std::getline(list >> std::ws, entry, '|');) {
      const std::vector<std::string> names = meanings_of(entry);
      // Text with commas is one name, or else a list of which every part must match.
      if (!matches(names.front()) &&
          (names.size() == 1 || !std::all_of(names.begin() + 1, names.end(), matches)))
        entries.push_back(names.front());
    }
    return entries;
  }

  void check_issuer_names() {
    const auto is_trusted = [this](const std::string& name) {
      const std::vector<Anchor> anchors = trust_.store().anchors();
      return std::ranges::any_of(cas_named(name, trust_), [&](const CaIdentity& ca) {
        return std::ranges::any_of(anchors, [&](const Anchor& anchor) {
          return trust_.store().line_of(*anchor.certificate) == ca.line;
        });
      });
    };
    for (const std::string& entry : unmatched("issuer", is_trusted))
      problem("unknown-issuer", "`issuer` names " + entry + ", which is no trusted CA",
              "trust or import that CA, or " + partner_set_hint(address_, "--issuer CA"));
    for (const std::string& name : agreement_.issuers) {
      if (cas_named(name, trust_).size() > 1)
        problem("ambiguous-name",
                "`issuer` names " + name + ", and several unrelated CAs have that name",
                partner_set_hint(address_, "--issuer FINGERPRINT"));
    }
  }

  void check_office_names(const std::vector<CertificatePtr>& theirs) {
    const auto is_known = [&](const std::string& name) {
      return std::ranges::any_of(theirs, [&](const CertificatePtr& each) {
        return office_identifies(name, *each) || office_describes(name, *each);
      });
    };
    for (const std::string& entry : unmatched("office", is_known))
      problem("unknown-office", "`office` names " + entry + ", which matches no certificate",
              "import that certificate, or " + partner_set_hint(address_, "--office NAME"));
  }

  /// Reports valid certificates that will be refused, also if others of the partner's will not.
  void check_doubts(const std::vector<CertificatePtr>& theirs) {
    std::set<std::string> ambiguous;
    for (const CertificatePtr& each : theirs) {
      if (trust_.validate(*each, when_)) continue;
      const CaPath issuers = std::get<0>(trust_.issuers_of(*each));
      if (is_vouched_weakly(*each, issuers, agreement_, trust_)) continue;
      if (const auto doubt = check_issuer(*each, issuers, agreement_, trust_, when_)) {
        if (agreement_.issuers.empty() && ambiguous.insert(each->facts().owner.id).second)
          problem("ambiguous-name", doubt->reason, partner_set_hint(address_, "--issuer CA"));
      } else if (const auto lack =
                     agreement_.lists_required ? check_lists(*each, trust_, when_) : std::nullopt) {
        problem("missing-list", lack->reason,
                "fetch the CA's current list, and run `ediseal cert import` on it");
      }
    }
  }

  void check_signers(const std::vector<CertificatePtr>& theirs) {
    std::vector<CertificatePtr> usable;
    std::string cause = "none is imported";
    for (const CertificatePtr& each : theirs) {
      auto rejection = check_standing(*each, agreement_, trust_, when_);
      if (!rejection) rejection = check_fitness(*each, {.sign = true}, agreement_.scheme);
      if (rejection) cause = rejection->reason;
      if (!rejection) usable.push_back(each);
    }
    if (usable.empty()) {
      problem("no-certificate", "it has no valid certificate for signing: " + cause,
              "import its current certificate, and compare `ediseal cert list` with its `id` or "
              "`subject`");
      return;
    }
    std::erase_if(usable, [this](const CertificatePtr& each) {
      return each->facts().rights_level < agreement_.least_rights;
    });
    const std::size_t people =
        agreement_.signers == 1 ? usable.size() : count_people(usable, agreement_);
    if (people < agreement_.signers)
      problem(
          "too-few-people",
          fmt::format(
              "signers = {} with min-rights = {} cannot be met: its certificates are of {} such {}",
              agreement_.signers, agreement_.least_rights, people,
              people == 1 ? "person" : "people"),
          "import the certificates of its signers; each must name its holder, and have the rights");
  }

  void check_recipient() {
    try {
      check_uses(*recipient_certificate(trust_, agreement_, when_.time));
    } catch (const Fault& fault) {
      if (fault.is_transient()) throw;
      problem("no-cipher-key", fault.what(),
              "import a valid certificate of the partner's that is for enciphering");
    }
  }

  void check_ours(const std::vector<CertificatePtr>& ours, token::KeyUse use) {
    std::string cause = "there is none";
    bool found = false;
    for (const CertificatePtr& each : ours) {
      auto rejection = trust_.validate(*each, when_);
      if (!rejection) rejection = check_fitness(*each, use, agreement_.scheme);
      if (rejection) {
        cause = rejection->reason;
      } else if (use.sign && trust_.store().is_archived(*each->facts().key)) {
        cause = "the key of " + each->title() + " is archived";
      } else {
        found = true;
        if (use.cipher) check_uses(*each);
      }
    }
    if (!found)
      problem(
          "no-own-certificate",
          fmt::format("no certificate of ours is fit for {} with it: {}", describe_use(use), cause),
          "make such a key with `ediseal-keys generate`, and import its certificate");
  }

  void check_uses(const Certificate& certificate) {
    if (agreement_.suite.transport == token::Transport::oaep || !certificate.facts().use.sign)
      return;
    problem(
        "one-key-for-both",
        fmt::format("{} is for both signing and enciphering, and under the suite {} an attack on "
                    "deciphering can forge signatures",
                    certificate.title(), agreement_.suite_name),
        "use keys made with --use sign and --use cipher, or " +
            partner_set_hint(address_, "--cipher aes256"));
  }

  Trust& trust_;
  const std::string& address_;
  const Settings& settings_;
  Agreement agreement_;
  ValidationTime when_;
  std::vector<Concern> concerns_;
};

}  // namespace

std::vector<Concern> check_partner(Home& home, const std::string& address,
                                   const std::vector<CertificatePtr>* ours) {
  return PartnerCheck(home, address).run(ours);
}

}  // namespace ediseal
