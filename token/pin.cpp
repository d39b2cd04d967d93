#include "ediseal/token/pin.h"

#include <fcntl.h>
#include <unistd.h>

#include <system_error>

#include "ediseal/token/error.h"

namespace ediseal::token {

Secret read_secret_file(const std::filesystem::path& path, const std::string& what) {
  Secret content(4095);
  // No stream class is used, because its buffer would keep a copy of the secret.
  const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  ssize_t got = file < 0 ? -1 : 1;
  std::size_t size = 0;
  while (got > 0 && size < content.size()) {
    got = read(file, &content.expose()[size], content.size() - size);
    if (got > 0) size += static_cast<std::size_t>(got);
  }
  const int error = errno;
  if (file >= 0) close(file);
  if (got < 0)
    throw TokenError(TokenError::Kind::usage, what + " " + path.string() + " cannot be read: " +
                                                  std::generic_category().message(error));
  content.truncate(size);
  return content;
}

Secret read_pin_file(const std::filesystem::path& path) {
  const auto refuse = [&](const std::string& cause) {
    return TokenError(TokenError::Kind::usage, "the PIN file " + path.string() + " " + cause);
  };
  const Secret content = read_secret_file(path, "the PIN file");

  // Strip the byte order mark and line ending that an editor may have added. A wrong PIN would use
  // up one of very few tries.
  std::string_view pin = as_text(content.expose());
  if (pin.starts_with("\xEF\xBB\xBF")) pin.remove_prefix(3);
  pin = pin.substr(0, pin.find_first_of("\r\n"));
  if (pin.find('\0') != std::string_view::npos) throw refuse("is not plain text; UTF-16, perhaps");
  if (pin.empty()) throw refuse("has no PIN in its first line");
  return Secret(as_bytes(pin));
}

Secret PinFile::pin(const PinRequest& request) {
  if (request.role != PinRole::key) return read_pin_file(path_);
  if (for_keys_.empty())
    throw TokenError(TokenError::Kind::usage,
                     "the key wants a signature PIN, and no file is named for it");
  return read_pin_file(for_keys_);
}

}  // namespace ediseal::token
