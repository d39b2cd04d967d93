#pragma once

#include <functional>

#include "ediseal/engine/message/excess_watch.h"
#include "ediseal/engine/message/pass.h"
#include "ediseal/engine/party/home.h"
#include "ediseal/engine/signature/autack_writer.h"
#include "ediseal/engine/signature/signer.h"

namespace ediseal {

/// What sign and send share. One pass secures one level; secure_levels() runs as many as are
/// agreed.
class SecuringPass : public Pass, protected AutackWriter::Sender {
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
    std::size_t threads = 0;  ///< If it is 0, there is one for each of the token's sessions.
    bool omit_empty = false;  ///< An envelope that has lost all its messages is left out.
    /// The passes of one run share it.
    std::shared_ptr<ExcessWatch> excesses = std::make_shared<ExcessWatch>();
  };

  SecuringPass(Home& home, Keyring& keyring, Output& output, Setup setup, Observer& observer);

 protected:
  /// Plans the work on a structure of this pass's level.
  virtual std::unique_ptr<Task> plan_securing(Structure structure,
                                              const AgreementPtr& agreement) = 0;
  /// Records a message that has passed as it is, because its type travels unsecured.
  virtual void passed_unsecured(const Structure& /*message*/, const Agreement& /*agreement*/,
                                MessageReport& /*done*/) {}
  void envelope(edifact::Role role, std::string_view text,
                const edifact::Interchange& interchange) override;
  /// Reports a secured structure as a message or as an envelope, by this pass's level.
  void report_secured(const MessageReport& done) {
    setup_.level == edifact::Level::message ? report(done) : report_structure(done);
  }
  /// Warns, once a run, of what these groups and this cipher have beyond the tables.
  void watch(const Structure& structure, const Agreement& agreement, const SecurityGroups& groups,
             const CipherMessage* cipher = nullptr);

  Home& home_;
  Keyring& keyring_;
  Setup setup_;
  AutackWriter autacks_;

 private:
  Treatment treat(const edifact::Reader& reader) final;
  std::unique_ptr<Task> plan(Structure structure) final;

  void defer_if_needed(const Agreement& agreement);

  Output& output_;
  Agreements agreements_;
};

using PassMaker =
    std::function<std::unique_ptr<SecuringPass>(SecuringPass::Output&, const SecuringPass::Setup&)>;

/// Secures messages, then groups, then interchanges.
Summary secure_levels(edifact::Source& input, edifact::Sink& output, SecuringPass::Setup setup,
                      const PassMaker& make_pass);

/// The passes of secure_levels() after the first, over what that one has left for them.
void secure_outer_levels(std::optional<TempBuffer> rest, edifact::Sink& output,
                         SecuringPass::Setup setup, const PassMaker& make_pass);

}  // namespace ediseal
