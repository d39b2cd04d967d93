#include "ediseal/engine/audit/archive_file.h"

#include <cstdlib>

#include "ediseal/engine/store/hash_sink.h"

namespace ediseal {
namespace {

namespace fs = std::filesystem;

std::string start_of_file(const fs::path& file, std::size_t size) {
  InputFile input(file);
  std::string start(size, '\0');
  std::size_t filled = 0;
  while (filled < size) {
    const std::size_t more = input.read(std::span(start).subspan(filled));
    if (more == 0) break;
    filled += more;
  }
  start.resize(filled);
  return start;
}

Fault broken_archive(const std::string& name, const std::string& cause) {
  return {Fault::Kind::security, "the archive " + name + " is BROKEN: " + cause};
}

}  // namespace

ArchiveFolder::ArchiveFolder() {
  std::string pattern = fs::temp_directory_path() / "ediseal-archive-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr)
    throw Fault::from_errno(Fault::Kind::storage, "cannot make a folder in TMPDIR");
  path_ = pattern;
}

ArchiveFolder::~ArchiveFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

bool is_archive(const fs::path& file) {
  const std::string start = std::string(R"({"format":")") + Seal::of_archive + '"';
  return !is_stream(file) && is_regular_file(file) && start_of_file(file, start.size()) == start;
}

Seal read_archive_seal(const fs::path& file) {
  if (is_stream(file))
    throw Fault(Fault::Kind::usage, "an archive cannot be read from a stream", "name a file");
  constexpr std::size_t longest_seal = std::size_t{1} << 20;
  const std::string start = start_of_file(file, longest_seal);
  Seal seal =
      reading(file, [&] { return Seal(start.substr(0, start.find('\n') + 1), Seal::of_archive); });
  if (!seal.is_intact()) throw broken_archive(file, "its signature is wrong");
  return seal;
}

OpenArchive::OpenArchive(const fs::path& file, Seal seal) : name_(file), seal_(std::move(seal)) {
  InputFile input(file);
  std::string line(seal_.encoded().size(), '\0');
  for (std::span<char> rest(line); !rest.empty();) {
    const std::size_t size = input.read(rest);
    rest = rest.subspan(size == 0 ? rest.size() : size);
  }
  OutputFile copy(folder_.store(), Replace::no, 0600);
  HashSink digest(token::Hash::sha256, &copy);
  pump(input, digest);
  if (line != seal_.encoded() || to_hex(digest.finish().value) != seal_.text("content"))
    throw broken_archive(name_, "its content is not what was signed");
  copy.commit();
  database_ = open_sqlite(folder_.store());
}

void OpenArchive::check_chain() {
  const ChainCheck check =
      Journal(*database_).check_range({range().first - 1, seal_.text("follows")}, range().last);
  if (!check.failure.empty()) throw broken_archive(name_, check.failure);
  if (check.head != seal_.text("hash"))
    throw broken_archive(name_, "its chain is not the one that was signed");
}

ExportedEvidence OpenArchive::export_evidence(const Entry& message) {
  Trust trust(*database_);
  return ediseal::export_evidence(*database_, trust, seal_.text("party"), message);
}

}  // namespace ediseal
