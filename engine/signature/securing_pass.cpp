#include "ediseal/engine/signature/securing_pass.h"

#include <fmt/format.h>
#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/signature/demands.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/signature/signing_plan.h"

namespace ediseal {

using edifact::Level;
using edifact::Role;

namespace {

AgreementPtr with_service(const AgreementPtr& agreement, Assurance service) {
  if (service == agreement->service) return agreement;
  auto changed = std::make_shared<Agreement>(*agreement);
  changed->service = service;
  return changed;
}

}  // namespace

SecuringPass::SecuringPass(Home& home, Keyring& keyring, Output& output, Setup setup,
                           Observer& observer)
    : Pass(&output, observer,
           {.fix_counts = setup.fix_counts,
            .carry_outside_text = true,
            .writer = {.newlines = setup.newlines, .omit_empty = setup.omit_empty},
            .warn_of_outside_text = setup.level == Level::message,
            .threads = setup.threads != 0 ? std::min(setup.threads, home.token_threads())
                                          : home.token_threads(),
            .gate = setup.gate}),
      home_(home),
      keyring_(keyring),
      setup_(std::move(setup)),
      autacks_(*this, writer(),
               {setup_.autacks, setup_.autacks != nullptr || setup_.level == Level::interchange,
                setup_.newlines, setup_.excesses.get()},
               observer),
      output_(output),
      agreements_(home.config(), setup_.settings) {}

Pass::Treatment SecuringPass::treat(const edifact::Reader& reader) {
  const Level level = reader.message().level;
  const bool at_work = agreements_.with_recipient(*reader.interchange())->secures(setup_.level);
  if (at_work && reader.secured() && level > setup_.level) {
    throw edifact::SyntaxError(
        reader.segment().offset,
        fmt::format("the {} is secured, and securing what is in it would break that", name(level)),
        "add your signature to it, with --level " + name(level));
  }
  return reader.secured() || (at_work && level == setup_.level) ? Treatment::whole
                                                                : Treatment::stream;
}

std::unique_ptr<Task> SecuringPass::plan(Structure structure) {
  const AgreementPtr agreement = agreements_.with_recipient(structure.interchange());
  const Level level = structure.is_envelope() ? structure.level() : Level::message;
  for (const Level outer : {Level::group, Level::interchange}) {
    const bool outside =
        outer == Level::group ? structure.id().group.empty() : structure.interchange().bare();
    if (level == Level::message && outside && agreement->secures(outer))
      throw Fault(Fault::Kind::input, fmt::format("{} is in no {}, which is the agreed level",
                                                  structure.title(), name(outer)));
  }
  agreement->check_may_send();
  check_referable(structure, *agreement);
  // An AUTACK that secures other structures is part of their security, and passes as it is.
  const bool secures_others = is_securing_autack(structure);
  const bool unsecured = travels_unsecured(structure, *agreement);
  if (level == setup_.level && agreement->secures(level) && !secures_others && !unsecured) {
    const AgreementPtr fitted = with_service(agreement, service_for(structure, *agreement));
    return plan_securing(std::move(structure), fitted);
  }

  return make_task(
      std::move(structure), [](const Structure& /*held*/) { return true; },
      [this, agreement, unsecured](const Structure& held, bool /*nothing*/) {
        defer_if_needed(*agreement);
        // Layout stays only where an earlier signature may cover it.
        const bool kept =
            agreement->layout == Layout::kept ||
            (held.is_envelope() ? held.has_layout() : layout_is_secured(held, *agreement, home_));
        held.bytes(kept ? Layout::kept : Layout::dropped).copy_to(next_message(held, kept));
        if (held.is_envelope()) {
          summary().messages += held.members();
        } else if (setup_.level == Level::message) {
          MessageReport done(held);
          if (unsecured) {
            done.apart = "unsigned";
            passed_unsecured(held, *agreement, done);
          }
          report(done);
        }
      });
}

void SecuringPass::watch(const Structure& structure, const Agreement& agreement,
                         const SecurityGroups& groups, const CipherMessage* cipher) {
  for (const std::string& text :
       setup_.excesses->look(structure, agreement, groups.header + groups.trailer, cipher))
    warn(text);
}

void SecuringPass::defer_if_needed(const Agreement& agreement) {
  if (!output_.rest && !agreement.levels.empty() && agreement.levels.back() > setup_.level)
    output_.rest.emplace();
}

void SecuringPass::envelope(Role role, std::string_view text,
                            const edifact::Interchange& interchange) {
  if (role == Role::interchange_header) defer_if_needed(*agreements_.with_recipient(interchange));
  if (role == Role::interchange_trailer) {
    autacks_.close_interchange(text, interchange);
  } else {
    Pass::envelope(role, text, interchange);
  }
}

Summary secure_levels(edifact::Source& input, edifact::Sink& output, SecuringPass::Setup setup,
                      const PassMaker& make_pass) {
  SecuringPass::Output first(output);
  const Summary summary = make_pass(first, setup)->run(input);
  secure_outer_levels(std::move(first.rest), output, std::move(setup), make_pass);
  return summary;
}

void secure_outer_levels(std::optional<TempBuffer> rest, edifact::Sink& output,
                         SecuringPass::Setup setup, const PassMaker& make_pass) {
  for (const Level level : {Level::group, Level::interchange}) {
    if (!rest) break;
    setup.level = level;
    SecuringPass::Output next(output);
    TempBufferSource source(*rest);
    make_pass(next, setup)->run(source);
    rest = std::move(next.rest);
  }
}

}  // namespace ediseal
