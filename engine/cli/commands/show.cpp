#include "ediseal/engine/cli/commands/commands.h"
#include "ediseal/engine/cli/messages.h"
#include "ediseal/engine/cli/progress.h"
#include "ediseal/engine/payments/screen.h"

namespace ediseal::cli {
namespace {

const char* direction_word(payments::Direction direction) {
  return direction == payments::Direction::credit ? "credit" : "debit";
}

Json payment_side_json(const payments::Side& side) {
  const payments::Account& account = side.account;
  return {{"name", side.name()},
          {"role", side.party.role},
          {"code", side.party.code},
          {"address", side.party.address},
          {"account", account.number},
          {"holder", account.holder},
          {"account_currency", account.currency},
          {"bic", account.bic},
          {"bank_code", account.bank_code},
          {"code_lists", account.code_lists},
          {"bank_name", account.bank_name},
          {"bank_place", account.bank_place},
          {"country", account.country}};
}

Json verified_signers_json(const std::vector<SignerReport>& signers) {
  Json list = Json::array();
  for (const SignerReport& signer : signers)
    list.push_back({{"id", signer.id},
                    {"name", signer.name},
                    {"certificate", signer.certificate},
                    {"time", signer.signed_at},
                    {"role", signer.role}});
  return list;
}

/// Writes each kind of item to a list of its own, so that no message is held in memory. An item
/// names the message, the batch and the payment that it belongs to by their numbers.
class OrderJsonWriter final : public payments::Listener {
 public:
  explicit OrderJsonWriter(Call& call) : call_(call) {
    for (const char* list :
         {"messages", "batches", "payments", "details", "doubts", "envelopes", "totals"})
      call_.list(list);
  }

  void message(const payments::Message& message, const Structure& /*bytes*/) override {
    static constexpr std::array purposes{"original", "duplicate", "cancellation", "other"};
    const payments::Claims& claims = message.claims;
    batch_ = 0;
    call_.append(
        "messages",
        {{"message", ++message_},
         {"claims",
          {{"sender", claims.sender},
           {"recipient", claims.recipient},
           {"by_routing", claims.by_routing},
           {"interchange", claims.interchange},
           {"test", claims.test},
           {"reference", claims.reference},
           {"type", claims.type}}},
         {"package", message.is_package},
         {"direction", message.direction ? Json(direction_word(*message.direction)) : Json()},
         {"purpose", purposes.at(static_cast<std::size_t>(message.purpose))},
         {"signers", verified_signers_json(message.signers)}});
  }

  void envelope(edifact::Level level, const std::vector<SignerReport>& signers) override {
    call_.append("envelopes", {{"level", name(level)},
                               {"last_message", message_},
                               {"signers", verified_signers_json(signers)}});
  }

  void batch(const payments::Transfer& batch) override {
    batch_ = batch.number;
    call_.append("batches", transfer_json(batch, payments::Scope::batch));
  }

  void payment(const payments::Transfer& payment) override {
    payment_ = payment.number;
    if (!payment.in_batch) batch_ = 0;
    call_.append("payments", transfer_json(payment, payments::Scope::payment));
  }

  void detail(const payments::Detail& detail) override {
    Json json = position(detail.scope, detail.place);
    json.update({{"label", detail.label.english()}, {"value", detail.value.english()}});
    call_.append("details", json);
  }

  void doubt(const payments::Doubt& doubt) override {
    Json json = position(doubt.scope, doubt.place);
    json["text"] = doubt.text.english();
    call_.append("doubts", json);
  }

  void finish(const payments::Totals& totals) {
    for (const auto& [key, total] : totals.by_currency)
      call_.append("totals", {{"direction", direction_word(key.first)},
                              {"currency", key.second},
                              {"amount", total.net.plain()},
                              {"negative", total.negative.plain()},
                              {"payments", total.payments}});
  }

 private:
  [[nodiscard]] Json position(payments::Scope scope, payments::Place place) const {
    Json json{{"message", message_}};
    if (scope != payments::Scope::message) json["batch"] = batch_;
    if (scope == payments::Scope::payment) json["payment"] = payment_;
    json["bytes"] = Json::array({place.begin, place.end});
    return json;
  }

  [[nodiscard]] Json transfer_json(const payments::Transfer& transfer,
                                   payments::Scope scope) const {
    const payments::Money& amount = transfer.amount;
    Json json = position(scope, transfer.place);
    json.update({{"direction", direction_word(transfer.direction)},
                 {"amount", amount.value ? Json(amount.value->plain()) : Json()},
                 {"currency", amount.currency},
                 {"amount_type", amount.qualifier},
                 {"reckoned_in", transfer.conversion.from},
                 {"paid_in", transfer.conversion.to},
                 {"rate", transfer.conversion.rate},
                 {"due", transfer.due.text},
                 {"payer", payment_side_json(transfer.payer)},
                 {"payee", payment_side_json(transfer.payee)}});
    return json;
  }

  Call& call_;
  std::uint64_t message_ = 0;
  std::uint64_t batch_ = 0;
  std::uint64_t payment_ = 0;
};

void run_show(Call& call) {
  WarningPrinter warnings(call);
  payments::ReadOptions options{.fix_counts = call.has("--fix-counts"), .observer = &warnings};
  if (call.has("--home") || Home::is_at(call.home_folder()))
    options.check = payments::check_for_reading(call.home());
  WatchedFile input(call.value("IN"), !call.has("--quiet"));
  payments::Totals totals;
  call.reading(call.value("IN"), [&] {
    if (call.wants_json()) {
      OrderJsonWriter writer(call);
      totals = payments::read_orders(input, writer, options);
      writer.finish(totals);
    } else {
      totals =
          payments::write_screen(input, options, [&](const std::string& line) { call.say(line); });
    }
  });
  if (totals.broken != 0)
    call.reject("A signature does not match: the file was changed after it was signed.");
}

}  // namespace

Command show_command() {
  return {"show",
          "Show the payments in a file and who has validly signed them; this needs no token",
          {argument("IN", "The file, or - for standard input"),
           flag("--fix-counts", "Tolerate wrong counts and references in UNT, UNE and UNZ")},
          {"ediseal show pay.edi", "ediseal show signed.edi --json"},
          run_show};
}

}  // namespace ediseal::cli
