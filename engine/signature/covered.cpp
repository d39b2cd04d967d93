#include "ediseal/engine/signature/covered.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "ediseal/edifact/fields.h"
#include "ediseal/engine/signature/header_values.h"

namespace ediseal {
namespace {

/// The segments of the UN directories in which numbers with decimals occur.
constexpr std::array<std::string_view, 16> numeric_tags{"MOA", "PRI", "QTY", "CUX", "PCD", "RTE",
                                                        "TAX", "MEA", "CNT", "RNG", "DIM", "QVR",
                                                        "TMP", "APR", "ARR", "STA"};

bool is_decimal_digit(char c) { return c >= '0' && c <= '9'; }
bool is_tag_character(char c) { return is_decimal_digit(c) || (c >= 'A' && c <= 'Z'); }

bool is_code(const std::string& value) {
  return !value.empty() && std::ranges::all_of(value, is_tag_character);
}

bool is_number_with(const std::string& value, char mark) {
  return value.find(mark) != std::string::npos && std::ranges::any_of(value, is_decimal_digit) &&
         value.find_first_not_of("0123456789.,-+ ") == std::string::npos;
}

/// Whether `piece` may have `mark` in a value that is a number. The piece may begin and end
/// anywhere. This looks only around each mark, so a comma in a text costs little.
bool may_have_number_with(std::string_view piece, char mark,
                          const edifact::Separators& separators) {
  const auto continues = [&](char c) {
    return !separators.is_service(c) &&
           (is_decimal_digit(c) || std::string_view(".,-+ \r\n").find(c) != std::string_view::npos);
  };
  for (std::size_t at = piece.find(mark); at != std::string_view::npos; at = piece.find(mark, at)) {
    if (separators.is_service(mark)) return true;
    std::size_t begin = at++;
    while (at < piece.size() && continues(piece[at])) ++at;
    if (at < piece.size() && !separators.is_service(piece[at])) continue;
    while (begin != 0 && continues(piece[begin - 1])) --begin;
    if (begin == 0 || separators.is_service(piece[begin - 1])) return true;
  }
  return false;
}

bool numeric_segments_have(const Structure& structure, char mark) {
  TempBufferSource source(structure.bytes(Layout::dropped));
  edifact::Reader reader(source, structure.shared_interchange());
  for (edifact::Role role = reader.next(); role != edifact::Role::end; role = reader.next()) {
    const edifact::Segment& segment = reader.segment();
    if (role == edifact::Role::body && segment.text.find(mark) != std::string_view::npos &&
        std::ranges::count(numeric_tags, segment.tag()) != 0 &&
        any_value(segment.text, structure.separators(),
                  [&](const std::string& value) { return is_number_with(value, mark); }))
      return true;
  }
  return false;
}

enum class Question { character, beyond_ascii, number, segments };

/// The answers so far, by the question, its character, and whether it is about the whole structure.
struct CoveredNotes {
  std::map<std::tuple<Question, char, bool>, bool> answers;
};

/// Each of 99 protections asks the same questions, and the bytes are scanned only for the first.
template <class Scan>
bool answer_once(const Structure& structure, Question question, char c, bool whole, Scan scan) {
  const std::tuple key(question, c, whole);
  auto& answers = structure.notes<CoveredNotes>().answers;
  const auto known = answers.find(key);
  return known != answers.end() ? known->second : answers.emplace(key, scan()).first->second;
}

/// In UNH, UNO, UNG and UNB one composite begins with a code or a date, so the character after that
/// can only be the component separator.
bool opening_proves_component(const Structure& structure) {
  static constexpr std::array<std::size_t, 4> composite_by_level{2, 2, 4, 1};
  const std::size_t element = composite_by_level.at(static_cast<std::size_t>(structure.level()));
  const edifact::Fields fields(structure.opening(), structure.separators());
  return is_code(fields.at(element)) && !fields.at(element, 1).empty();
}

}  // namespace

std::optional<SignedHeader> SignedHeader::of(const Protection& protection,
                                             const edifact::Separators& separators) {
  if (protection.detached) return std::nullopt;
  const edifact::Ush& ush = protection.header.ush;
  const auto party = [&](edifact::PartyRole wanted) {
    const auto* const named = find_by(ush.parties, &edifact::Party::role, wanted);
    return named != nullptr ? id_in_header(*named) : "";
  };
  SignedHeader header;
  header.stamp = ush.stamp;
  header.link = ush.link;
  header.sequence = ush.sequence;
  header.role = ush.role;
  header.sender = party(edifact::PartyRole::sender);
  header.receiver = party(edifact::PartyRole::receiver);
  header.statements = read_statements(protection.header);

  // Each of these composites begins with a code of at most three characters.
  const bool has_composite =
      !ush.stamp.date.empty() || !header.sender.empty() || !header.receiver.empty() ||
      std::ranges::any_of(protection.header.algorithms, [](const edifact::Usa& usa) {
        return usa.algorithm != edifact::Algorithm::absent;
      });
  if (has_composite) header.component = separators.component;
  if (protection.dialect != edifact::Dialect::w94 && !header.sender.empty() &&
      !header.receiver.empty())
    header.repetition = separators.repetition;
  return header;
}

Covered::Covered(const Structure& structure, const SignedHeader* header,
                 const Protection& protection)
    : Covered(structure, header, {}, protection.detached && protection.prefix.empty()) {
  header_text_ = protection.prefix;
  if (protection.detached) return;
  for (const std::string& segment : structure.headers().at(protection.place).segments)
    header_text_ += segment;
}

edifact::Separators Covered::separators(const Agreement& agreement) const {
  // The element separator follows the first covered tag, and the terminator is the last covered
  // byte of a segment, so the bytes would not have parsed or matched under others.
  const edifact::Separators& parsed = structure_.separators();
  const bool level_b = parsed.element == edifact::Separators::level_b().element;
  edifact::Separators known = level_b ? edifact::Separators::level_b() : edifact::Separators{};
  known.element = parsed.element;
  known.terminator = parsed.terminator;
  if (!level_b && agreement.dialect != edifact::Dialect::w94) known.repetition = '*';

  const auto take_pair = [&](const std::string& pair) {
    const auto unless_blank = [](char c) { return c == ' ' ? std::nullopt : std::optional(c); };
    known.release = unless_blank(pair.at(0));
    known.repetition = unless_blank(pair.at(1));
  };
  if (!agreement.service_characters.empty()) take_pair(agreement.service_characters);
  if (header_ != nullptr) {
    known.component = header_->component.value_or(known.component);
    if (header_->repetition) known.repetition = header_->repetition;
    if (header_->statements.free_pair) take_pair(*header_->statements.free_pair);
  }
  if (whole_ && known.component != parsed.component && opening_proves_component(structure_))
    known.component = parsed.component;
  return known;
}

template <class Look>
bool Covered::any_piece(Look look) const {
  struct Search final : edifact::Sink {
    explicit Search(Look& given) : look(given) {}
    void write(std::string_view bytes) override { found = found || look(bytes); }
    Look& look;
    bool found = false;
  } search(look);
  const Structure::Span all = whole_ ? structure_.whole() : structure_.body();
  if (structure_.level() != edifact::Level::package) {
    structure_.copy(all, Layout::kept, search);
  } else if (whole_) {  // An object is bytes, on which no separator has any bearing.
    search.write(structure_.opening());
  }
  return search.found;
}

bool Covered::has_any_of(std::string_view characters) const {
  return std::ranges::any_of(characters, [&](char c) {
    return answer_once(structure_, Question::character, c, whole_, [&] {
      return any_piece(
          [&](std::string_view bytes) { return bytes.find(c) != std::string_view::npos; });
    });
  });
}

bool Covered::has_text_beyond_ascii() const {
  return answer_once(structure_, Question::beyond_ascii, 0, whole_, [&] {
    return any_piece([](std::string_view bytes) {
      return std::ranges::any_of(
          bytes, [](char c) { return static_cast<unsigned char>(c) >= 0x80 || c == '\x1B'; });
    });
  });
}

bool Covered::has_number_with(char mark) const {
  return answer_once(structure_, Question::number, mark, whole_, [&] {
    return any_piece([&](std::string_view bytes) {
             return may_have_number_with(bytes, mark, structure_.separators());
           }) &&
           numeric_segments_have(structure_, mark);
  });
}

bool Covered::could_be_segments() const {
  return answer_once(structure_, Question::segments, 0, false,
                     [&] { return has_ends_of_segments(); });
}

bool Covered::has_ends_of_segments() const {
  struct Ends final : edifact::Sink {
    void write(std::string_view bytes) override {
      for (std::size_t at = 0; start.size() < 4 && at < bytes.size(); ++at) {
        if (!is_layout(bytes[at])) start += bytes[at];
      }
      const auto found =
          std::find_if(bytes.rbegin(), bytes.rend(), [this](char c) { return !is_layout(c); });
      if (found != bytes.rend()) last = *found;
    }
    /// Only the element separator and the terminator are sure to stay when UNA is changed.
    [[nodiscard]] bool is_layout(char c) const {
      return std::string_view(" \t\r\n").find(c) != std::string_view::npos &&
             c != separators.element && c != separators.terminator;
    }
    edifact::Separators separators;
    std::string start;
    char last = 0;
  } ends;
  ends.separators = structure_.separators();
  structure_.copy(structure_.body(), Layout::kept, ends);

  const std::string tag = ends.start.substr(0, 3);
  if (ends.start.size() < 4 || !is_code(tag) || !ends.separators.is_service(ends.start[3]))
    return false;
  if (tag == "UNA" || tag == "UNB") return false;  // No other structure can hold an interchange.
  return tag.starts_with("US") || ends.last == ends.separators.terminator;
}

}  // namespace ediseal
