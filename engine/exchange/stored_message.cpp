#include "ediseal/engine/exchange/stored_message.h"

#include <algorithm>

#include "ediseal/edifact/error.h"
#include "ediseal/edifact/fields.h"
#include "ediseal/edifact/writer.h"
#include "ediseal/engine/exchange/job_ledger.h"
#include "ediseal/engine/signature/detached.h"
#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {

namespace {

std::string group_trailer_for(const std::string& header, const edifact::Separators& separators) {
  return edifact::Fields("UNE")
      .set(1, "1")
      .set(2, edifact::Fields(header, separators).at(5))
      .write(separators);
}

}  // namespace

TempBuffer stored_form(const Structure& structure, Layout layout, const std::string& group_header) {
  const edifact::Interchange& interchange = structure.interchange();
  const bool enveloped = !interchange.bare() && structure.level() != edifact::Level::interchange;
  TempBuffer evidence;
  evidence.write(interchange.advice + (enveloped ? interchange.header : "") + group_header);
  structure.bytes(layout).copy_to(evidence);
  if (!group_header.empty())
    evidence.write(group_trailer_for(group_header, interchange.separators));
  if (enveloped) evidence.write(single_trailer(interchange));
  return evidence;
}

std::string text_of_stored(const Structure& structure) {
  const TempBuffer stored = stored_form(structure, Layout::kept);
  std::string text(stored.size(), '\0');
  for (std::size_t done = 0; done < text.size();)
    done += stored.read_at(done, std::span(text).subspan(done));
  return text;
}

Structure read_stored(edifact::Source& evidence, edifact::Level level) {
  using enum edifact::Role;
  edifact::Reader reader(evidence);
  for (edifact::Role role = reader.next(); role != end; role = reader.next()) {
    const bool wanted_envelope =
        (role == group_header || role == interchange_header) && reader.message().level == level;
    if (role == message_header || wanted_envelope) return Structure(reader);
  }
  throw edifact::SyntaxError("the evidence holds no message");
}

Structure load_stored(const Journal& journal, std::int64_t entry) {
  TempBuffer bytes;
  journal.copy_evidence(entry, bytes);
  TempBufferSource source(bytes);
  return read_stored(source, level_of(journal.find(entry).value_or(Entry{})));
}

StoredMessage StoredMessages::load(const Entry& entry) {
  constexpr std::int64_t most_neighbours = 4;
  constexpr std::size_t most_remembered = std::size_t{8} << 20;
  const Journal journal(database_);
  TempBuffer bytes;
  journal.copy_evidence(entry.id, bytes);
  TempBufferSource source(bytes);
  StoredMessage stored{read_stored(source, level_of(entry)),
                       {},
                       make_agreement({}, parse_settings(entry.terms)).scheme.plain_hash()};

  // A structure's own AUTACK is the first that follows it in the journal, or the last before it.
  const std::vector<std::int64_t> autacks =
      autacks_near(database_, subject_key(stored.structure), entry.id, most_neighbours);
  const auto is_known = [this](std::int64_t autack) { return autacks_.has(autack); };
  if (autacks_.footprint() > most_remembered && !std::ranges::all_of(autacks, is_known))
    autacks_ = DetachedValues();
  for (const std::int64_t autack : autacks) {
    if (!is_known(autack)) autacks_.add(autack, load_stored(journal, autack));
    autacks_.add_to(stored, autack);
  }
  return stored;
}

void join_stored(const Journal& journal, const std::vector<std::int64_t>& entries,
                 edifact::Sink& sink) {
  using enum edifact::Role;
  edifact::Writer writer(sink);
  std::shared_ptr<const edifact::Interchange> open;
  std::string open_group;
  const auto switch_group = [&](const std::string& header) {
    if (header == open_group) return;
    if (!open_group.empty())
      writer.envelope(group_trailer, group_trailer_for(open_group, open->separators), {});
    if (!(open_group = header).empty()) writer.envelope(group_header, header, {});
  };
  const auto close = [&] {
    switch_group({});
    if (open)
      writer.envelope(interchange_trailer, single_trailer(*std::exchange(open, nullptr)), {});
  };
  for (const std::int64_t entry : entries) {
    TempBuffer bytes;
    journal.copy_evidence(entry, bytes);
    const edifact::Level level = level_of(journal.find(entry).value());
    if (level == edifact::Level::interchange) {
      close();
      bytes.copy_to(sink);
      continue;
    }
    TempBufferSource source(bytes);
    edifact::Reader reader(source);
    std::string group;
    for (edifact::Role role = reader.next();
         role != message_header && (role != group_header || level != edifact::Level::group);
         role = reader.next()) {
      if (role == group_header) group = reader.segment().text;
    }
    const auto& around = reader.interchange();
    if (!open || open->advice != around->advice || open->header != around->header) {
      close();
      open = around;
      writer.envelope(interchange_header, open->header, *open);
    }
    switch_group(group);
    Structure(reader).bytes(Layout::kept).copy_to(writer.structure(level, *open, true));
  }
  close();
}

std::string digest_of(const Structure& structure) {
  HashSink hash;
  structure.bytes(Layout::dropped).copy_to(hash);
  return to_hex(hash.finish().value);
}

Entry entry_for(EntryKind kind, const Structure& structure, const Agreement& agreement, Time time) {
  Entry entry{.kind = kind,
              .time = time,
              .partner = agreement.address,
              .party = agreement.id,
              .interchange = structure.show(structure.interchange().reference),
              .reference = structure.show(structure.id().reference),
              .type = structure.show(structure.id().type),
              .terms = agreement.terms};
  if (level_of(entry) != structure.level())
    entry.type = '"' + entry.type + '"';  // A message that calls itself a group.
  return entry;
}

edifact::Level level_of(const Entry& entry) {
  using enum edifact::Level;
  for (const edifact::Level level : {package, group, interchange}) {
    if (entry.type.starts_with('(') && entry.type == "(" + name(level) + ")") return level;
  }
  return message;
}

std::int64_t append_with_message(Journal& journal, const Entry& entry, const Structure& structure) {
  const TempBuffer evidence = stored_form(structure, Layout::kept);
  return journal.append(entry, &evidence);
}

std::int64_t append_with_message(Draft& draft, const Entry& entry, const Structure& structure) {
  const TempBuffer stored = stored_form(structure, Layout::kept);
  return draft.append(entry, &stored);
}

TempBuffer released_form(const Structure& structure, Layout layout,
                         const std::string& group_header) {
  TempBuffer clean;
  release(structure, {.layout = layout}, clean);
  TempBufferSource source(clean);
  return stored_form(Structure::parse(source, structure.shared_interchange()), Layout::kept,
                     group_header);
}

}  // namespace ediseal
