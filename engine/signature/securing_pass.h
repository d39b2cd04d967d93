#pragma once

#include <functional>

#include "ediseal/engine/message/autack.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {

/// What sign and send share. One pass secures one level; secure_levels() runs as many as are
/// agreed.
class SecuringPass : public Pass {
 public:
  /// Passes bytes on, until an interchange comes that needs a further pass.
  class Output final : public edifact::Sink {
   public:
    explicit Output(edifact::Sink& last) : last_(last) {}

    void write(std::string_view bytes) override { (rest ? *rest : last_).write(bytes); }

    std::optional<TempBuffer> rest;

   private:
    edifact::Sink& last_;
  };

  struct Setup {
    edifact::Level level = edifact::Level::message;
    Settings settings;
    std::string key_name;
    bool fix_counts = false;
    bool newlines = false;
    edifact::Sink* autacks = nullptr;
    std::function<void()> gate;
  };

  SecuringPass(Home& home, Keyring& keyring, Output& output, Setup setup, Observer& observer);

 protected:
  using AgreementPtr = std::shared_ptr<const Agreement>;

  /// For a structure of this pass's level.
  virtual std::unique_ptr<Task> plan_securing(Structure structure,
                                              const AgreementPtr& agreement) = 0;
  /// For an AUTACK of ours: the sequence number of its own signature, and the reference of an
  /// interchange of its own.
  [[nodiscard]] virtual std::string next_sequence(const Agreement& agreement) = 0;
  [[nodiscard]] virtual std::string next_interchange(const edifact::Interchange& secured) = 0;
  virtual void made_autack(const Structure& /*autack*/, const Agreement& /*agreement*/,
                           const Signing& /*signing*/) {}

  /// Has the next AUTACK secure a structure, by the value from secure().
  void secure_by_autack(const Structure& structure, const std::string& value,
                        const AgreementPtr& agreement, const Signing& signing);
  /// As a message, or as a structure around messages.
  void report_secured(const MessageReport& done) {
    setup_.level == edifact::Level::message ? report(done) : report_structure(done);
  }

  Home& home_;
  Keyring& keyring_;
  Setup setup_;

 private:
  Treatment treat(const edifact::Reader& reader) final;
  std::unique_ptr<Task> plan(Structure structure) final;
  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) final;

  void defer_if_needed(const Agreement& agreement);
  void compose_pending();
  void write_autacks();
  [[nodiscard]] bool autacks_go_apart() const {
    return setup_.autacks != nullptr || setup_.level == edifact::Level::interchange;
  }

  Output& output_;
  Agreements agreements_;
  bool grouped_ = false;

  // The AUTACKs for the current interchange.
  AgreementPtr vouching_agreement_;
  Signing vouching_;
  std::shared_ptr<const edifact::Interchange> autack_envelope_;
  std::vector<AutackReference> references_;
  std::vector<Structure> autacks_;
};

using PassMaker =
    std::function<std::unique_ptr<SecuringPass>(SecuringPass::Output&, const SecuringPass::Setup&)>;

/// Secures messages, then groups, then interchanges.
Summary secure_levels(edifact::Source& input, edifact::Sink& output, SecuringPass::Setup setup,
                      const PassMaker& make_pass);

}  // namespace ediseal
