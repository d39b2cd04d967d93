#include "engine/simulation/wire.h"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace ediseal::simulation::wire {
namespace {

/// The tag and the data elements. The simulation's files have no released characters.
using Segment = std::vector<std::string>;
using Segments = std::vector<Segment>;

constexpr std::size_t unb_reference = 5;
constexpr std::size_t unb_test_indicator = 11;

std::vector<std::string> cut(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream in(text);
  for (std::string part; std::getline(in, part, separator);) parts.push_back(part);
  return parts;
}

Segments parse(const std::string& file) {
  Segments segments;
  for (const std::string& text : cut(file, '\'')) segments.push_back(cut(text, '+'));
  return segments;
}

std::string text_of(const Segment& segment) { return fmt::format("{}'", fmt::join(segment, "+")); }

template <class Change>
std::string changed(const std::string& file, Change change) {
  std::string text;
  for (Segment& segment : parse(file)) {
    change(segment);
    text += text_of(segment);
  }
  return text;
}

std::string amount_of(int payment) { return fmt::format("9:{}:EUR", 1000 + payment); }

/// Removes the segment with this tag and link, and those after it that have a tag in `rest`.
void erase_group(Segments& message, const std::string& tag, const std::string& link,
                 std::string_view rest) {
  const auto begin = std::ranges::find_if(message, [&](const Segment& each) {
    return each.front() == tag && std::ranges::count(each, link) != 0;
  });
  if (begin == message.end()) return;
  message.erase(begin, std::find_if(begin + 1, message.end(), [&](const Segment& each) {
                  return rest.find(each.front()) == std::string_view::npos;
                }));
}

}  // namespace

std::string payment(int number, const std::string& suffix) {
  return fmt::format("UNH+{0}{1}+PAYORD:D:96A:UN'BGM+450+{0}'MOA+{2}'UNT+4+{0}{1}'", number, suffix,
                     amount_of(number));
}

std::string interchange(int number, int syntax, bool test,
                        const std::vector<std::string>& messages) {
  return fmt::format("UNB+UNOC:{0}+PAYER+BANK+{1}300107:0930+{2}{3}'{4}UNZ+{5}+{2}'", syntax,
                     syntax == 4 ? "20" : "", number, test ? "++++++1" : "",
                     fmt::join(messages, ""), messages.size());
}

std::vector<std::string> messages_in(const std::string& file) {
  std::vector<std::string> messages;
  std::string text;
  for (const Segment& segment : parse(file)) {
    if (segment.front() == "UNH") text.clear();
    text += text_of(segment);
    if (segment.front() == "UNT") messages.push_back(text);
  }
  return messages;
}

std::vector<Payment> payments_in(const std::string& file) {
  std::vector<Payment> payments;
  int interchange = 0;
  for (const Segment& segment : parse(file)) {
    if (segment.front() == "UNB") interchange = std::stoi(segment.at(unb_reference));
    if (segment.front() == "BGM") payments.push_back({interchange, std::stoi(segment.at(2))});
    if (segment.front() == "MOA")
      payments.back().intact = segment.at(1) == amount_of(payments.back().number);
  }
  return payments;
}

std::string title(const std::string& file) {
  std::vector<std::string> references;
  for (const Segment& segment : parse(file)) {
    if (segment.front() == "UNB")
      references.push_back(segment.at(unb_reference) +
                           (segment.size() > unb_test_indicator ? " (test)" : ""));
  }
  return fmt::format("[{}]", fmt::join(references, ", "));
}

std::string damaged(const std::string& file) {
  std::string text = file;
  std::size_t at = text.find(":EUR") - 1;
  if (text.find(":EUR") == std::string::npos) {
    const std::string longest = std::ranges::max(cut(text, '\''), {}, &std::string::size);
    at = text.find(longest) + longest.size() / 2;
  }
  text[at] = text[at] == '1' ? '2' : '1';
  return text;
}

std::string without_signature(const std::string& file, const std::string& link) {
  std::string text = file;
  for (const std::string& whole : messages_in(file)) {
    Segments message = parse(whole);
    if (std::ranges::count_if(message, [](const Segment& each) { return each[0] == "USH"; }) != 2)
      continue;
    const std::size_t before = message.size();
    erase_group(message, "USH", link, "USA USC USR");
    erase_group(message, "UST", link, "USR");
    std::string& count = message.back().at(1);
    count = std::to_string(std::stoul(count) - (before - message.size()));
    std::string part;
    for (const Segment& segment : message) part += text_of(segment);
    text.replace(text.find(whole), whole.size(), part);
  }
  return text;
}

std::string with_other_type(const std::string& file) {
  return changed(file, [](Segment& segment) {
    if (segment.front() == "UNH" && segment.at(2).starts_with("PAYORD"))
      segment.at(2).replace(0, 6, "PAYEXT");
  });
}

std::string with_other_test_indicator(const std::string& file) {
  return changed(file, [](Segment& segment) {
    if (segment.front() != "UNB") return;
    const bool was_test = segment.size() > unb_test_indicator;
    segment.resize(was_test ? unb_reference + 1 : unb_test_indicator);
    if (!was_test) segment.emplace_back("1");
  });
}

std::string with_other_references(const std::string& file, bool of_messages) {
  return changed(file, [&](Segment& segment) {
    const auto relabel = [&](const char* tag, std::size_t element) {
      if (segment.front() == tag && !segment.at(element).ends_with('X')) segment.at(element) += 'X';
    };
    relabel(of_messages ? "UNH" : "UNB", of_messages ? 1 : unb_reference);
    relabel(of_messages ? "UNT" : "UNZ", 2);
  });
}

}  // namespace ediseal::simulation::wire
