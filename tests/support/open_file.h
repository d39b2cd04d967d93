#pragma once

#include <array>
#include <random>

#include "support/plain_reading.h"

namespace ediseal::plain {

/// A secured file with one message or package, in the hands of someone who has no key. Its changes
/// leave each covered byte as it is, and keep the other segments consistent with each other.
class OpenFile {
 public:
  /// `level` is the one that is secured, and `detached` says that an AUTACK secures it.
  OpenFile(const std::string& text, const std::string& level, bool detached)
      : file_(read_file(text)) {
    std::string open = "UNB UNZ";
    if (level != "interchange") open += " UNG UNE";
    if (level == "message" || level == "package") open += detached ? "" : " UNH UNT UNO UNP";
    if (detached && level == "group") open = "UNB UNZ";
    if (detached && level == "interchange") open = "";
    for (Interchange& interchange : file_) {
      bool in_autack = false;
      bool for_others = false;
      for (Segment& segment : interchange.segments) {
        if (segment.is("UNH")) in_autack = segment.value(2) == "AUTACK";
        for_others =
            segment.is("USH") ? is_for_others(segment) : for_others && segment.is("USA USC");
        const bool in_envelope = &interchange != &file_.front() && segment.is("UNB UNZ");
        // A segment without bytes is written anew from its values.
        if (for_others || in_envelope || segment.is("UST") || segment.is(open) ||
            (in_autack && segment.is("UNH UNT")))
          segment.bytes.clear();
      }
    }
  }

  [[nodiscard]] std::string text(std::size_t index) const {
    const Interchange& interchange = file_.at(index);
    const Characters characters = interchange.characters();
    std::string bytes = interchange.advice.empty() ? "" : "UNA" + interchange.advice;
    for (const Segment& segment : interchange.segments)
      bytes += is_open(segment) ? spell(segment, characters) : segment.bytes;
    return bytes;
  }

  [[nodiscard]] std::string text() const {
    std::string bytes;
    for (std::size_t index = 0; index < file_.size(); ++index) bytes += text(index);
    return bytes;
  }

  /// The signed security headers, as they parse under what UNA and UNB now say.
  [[nodiscard]] std::string signed_headers() const {
    std::string text;
    for (const Interchange& interchange : file_) {
      for (const Segment& segment : interchange.segments) {
        if (segment.is("USH USA USC") && !is_open(segment))
          text += meaning_of(read_segment(segment.bytes, interchange.characters()), {});
      }
    }
    return text;
  }

  /// The six characters that are in force for the message, as UNA would give them.
  [[nodiscard]] std::string advice() const {
    return file_.front().advice.empty() ? ":+.?*'" : file_.front().advice;
  }

  /// An empty `advice` removes UNA. `first_only` spares an AUTACK's own interchange.
  void set_advice(const std::string& advice, bool first_only) {
    for (Interchange& interchange : file_) {
      if (!first_only || &interchange == &file_.front()) interchange.advice = advice;
    }
  }

  /// Makes each header for others state that UNA is as its signer meant it.
  void vouch_for_advice() {
    const std::string now = advice();
    const std::string statement = "UNA" + hex(now[3]) + hex(now[4]);
    for (Interchange& interchange : file_) {
      std::vector<Segment>& segments = interchange.segments;
      for (std::size_t at = 0; at + 1 < segments.size(); ++at) {
        if (!segments[at].is("USH") || !is_open(segments[at])) continue;
        segments[at + 1].elements.resize(2);
        segments[at + 1].elements.push_back({{"ZZZ", statement}});
        segments[at + 1].elements.push_back({{"ZZZ", "DEC" + hex(now[2])}});
        if (now[2] == '.' || now[2] == ',') segments[at + 1].elements.pop_back();
      }
    }
  }

  /// Sets a value in each open segment that has one of these tags.
  void set(std::string_view tags, std::size_t element, std::size_t component,
           const std::string& value, bool first_only = false) {
    for (Interchange& interchange : file_) {
      for (Segment& segment : interchange.segments) {
        if (!segment.is(tags) || !is_open(segment)) continue;
        segment.at(element, component) = value;
        if (first_only) return;
      }
    }
  }

  /// Calls a message a package whose object is its body, or a package a message.
  void change_kind() {
    std::vector<Segment>& segments = file_.front().segments;
    const auto first =
        std::ranges::find_if(segments, [](auto& each) { return each.is("UNH UNO"); });
    const auto last = std::ranges::find_if(segments, [](auto& each) { return each.is("UNT UNP"); });
    if (!is_open(*first)) return;
    std::size_t headers = 0;
    std::size_t trailers = 0;
    std::string body;
    for (auto each = first + 1; each != last; ++each) {
      if (each->is("USH USA USC")) ++headers;
      if (each->is("UST USR")) ++trailers;
      if (!each->is("USH USA USC UST USR")) body += each->bytes;
    }
    const auto in_body = std::ranges::count(body, file_.front().characters().terminator);
    const std::string count =
        std::to_string(headers + trailers + static_cast<std::size_t>(in_body) + 2);
    const std::string size = std::to_string(body.size());
    const bool was_message = first->is("UNH");
    *first = open_segment(was_message ? "UNO+1+1:7+1+" + size + ":" + std::to_string(headers)
                                      : "UNH+1+PAYMUL:D:96A:UN");
    *last = open_segment(was_message ? "UNP+" + size + "+1" : "UNT+" + count + "+1");
  }

  /// Puts the messages into a group, or takes them out of theirs.
  void change_grouping() {
    std::vector<Segment>& segments = file_.front().segments;
    if (!is_open(segments.front()) || segments[1].is("USH")) return;
    if (segments[1].is("UNG") && (!is_open(segments[1]) || segments[2].is("USH"))) return;
    const bool grouped =
        std::erase_if(segments, [](auto& each) { return each.is("UNG UNE"); }) != 0;
    const std::string members = std::to_string(
        std::ranges::count_if(segments, [](auto& each) { return each.is("UNH UNO"); }));
    segments.back().at(1) = grouped ? members : "1";
    if (grouped) return;
    segments.insert(segments.begin() + 1, open_segment("UNG+PAYMUL+A+B+20261218:0930+G"));
    segments.insert(segments.end() - 1, open_segment("UNE+" + members + "+G"));
  }

 private:
  static bool is_open(const Segment& segment) {
    return segment.bytes.empty() && !segment.elements.empty();
  }
  /// The services 7 to 9 are those for a referenced structure.
  static bool is_for_others(const Segment& header) {
    return header.value(1) == "7" || header.value(1) == "8" || header.value(1) == "9";
  }
  static Segment open_segment(const std::string& text) {
    return {{}, read_segment(text, {}).elements};
  }
  static std::string hex(char c) {
    const std::string_view digits = "0123456789ABCDEF";
    const auto byte = static_cast<unsigned char>(c);
    return {digits[byte / 16U], digits[byte % 16U]};
  }

  std::vector<Interchange> file_;
};

/// Makes the same series of changes in each run.
class Changes {
 public:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string one_of(const std::vector<std::string>& values) {
    return values[below(values.size())];
  }

  /// The file with each character of UNA changed in turn, and with headers that vouch for that.
  static std::vector<OpenFile> of_advice(const OpenFile& genuine) {
    static const std::array<std::string_view, 6> others{"-*.", "|:", ".,0 ", ".,# ", "~-. ", "!"};
    std::vector<OpenFile> changed;
    for (const std::size_t place : {3U, 4U, 2U, 0U, 1U, 5U}) {
      for (const char c : others.at(place)) {
        std::string advice = genuine.advice();
        advice[place] = c;
        changed.push_back(genuine);
        changed.back().set_advice(advice, false);
        changed.back().vouch_for_advice();
      }
    }
    changed.push_back(genuine);
    changed.back().set_advice("", false);
    return changed;
  }

  OpenFile at_random(OpenFile file) {
    for (std::size_t count = 1 + below(3); count-- != 0;) change(file);
    return file;
  }

 private:
  void change_advice(OpenFile& file) {
    const std::string_view characters = ":+.,?*'~#-/|^! 0\n";
    std::string advice = file.advice();
    const std::size_t place = below(2) == 0 ? 2 + below(3) : below(6);
    if (below(4) == 0) {
      std::swap(advice[place], advice[below(6)]);
    } else {
      advice[place] = characters[below(characters.size())];
    }
    file.set_advice(below(6) == 0 ? "" : advice, below(2) == 0);
    if (below(2) == 0) file.vouch_for_advice();
  }

  void change_reference(OpenFile& file) {
    const bool first_only = below(2) == 0;
    const std::size_t level = below(3);
    file.set(std::array{"UNH UNO", "UNG", "UNB"}.at(level), level == 0 ? 1 : 5, 0, "R7",
             first_only);
    file.set(std::array{"UNT UNP", "UNE", "UNZ"}.at(level), 2, 0, "R7", first_only);
  }

  void change(OpenFile& file) {
    struct Place {
      std::string_view tags;
      std::size_t element;
      std::size_t component;
      std::vector<std::string> values;
    };
    static const std::vector<Place> places{
        {"UNB", 1, 0, {"UNOA", "UNOD", "UNOE", "UNOW"}},
        {"UNB", 1, 1, {"1", "2", "3", "4"}},
        {"UNB", 2, 0, {"BANK", "OTHER", ""}},
        {"UNB", 3, 0, {"PAYER", "OTHER", ""}},
        {"UNB", 2, 1, {"ZZ", "14"}},
        {"UNB", 3, 1, {"ZZ", "14"}},
        {"UNB", 3, 2, {"BANK", "OTHER"}},
        {"UNB", 4, 0, {"20200101"}},
        {"UNB", 11, 0, {"1", "0"}},
        {"UNG", 1, 0, {"DIRDEB"}},
        {"UNG", 3, 0, {"OTHER"}},
        {"UNH", 2, 0, {"PAYORD", "DIRDEB", "GENRAL", "AUTACK", "CIPHER", "(package)"}},
        {"UNH", 2, 2, {"01B"}},
        {"UNO", 2, 1, {"8"}},
        {"UNO", 3, 0, {"2"}},
        {"UNT UNP UNE UNZ UST", 3, 0, {"X"}},
        {"UNT UNP UNE UNZ UST", 1, 0, {"2", "01"}},
        // Of these segments, only the ones in a header for others are open.
        {"USH", 1, 0, {"7", "8", "9"}},
        {"USH", 4, 0, {"1", "2"}},
        {"USH", 7, 0, {"2", "3", "4"}},
        {"USH", 8, 2, {"OTHER"}},
        {"USH", 9, 0, {"77"}},
        {"USH", 10, 1, {"20200101", "20990101"}},
        {"USH", 10, 2, {"000001"}},
    };
    const std::size_t kind = below(places.size() + 12);
    if (kind < places.size()) {
      const Place& place = places[kind];
      file.set(place.tags, place.element, place.component, one_of(place.values), below(3) == 0);
    } else if (kind == places.size()) {
      file.change_kind();
    } else if (kind == places.size() + 1) {
      file.change_grouping();
    } else if (kind < places.size() + 4) {
      change_reference(file);
    } else {
      change_advice(file);
    }
  }

  std::mt19937 random_{9735};  // NOLINT(cert-msc32-c,cert-msc51-cpp): each run tries the same.
};

}  // namespace ediseal::plain
