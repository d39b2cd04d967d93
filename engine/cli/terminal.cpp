#include "ediseal/engine/cli/terminal.h"

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/base/error.h"
#include "ediseal/engine/cli/progress.h"
#include "ediseal/engine/store/descriptor.h"

namespace ediseal::cli {
namespace {

constexpr std::string_view open_second_screen = "\x1B[?1049h\x1B[H";
constexpr std::string_view wipe_second_screen = "\x1B[2J\x1B[H\x1B[?1049l";

/// Turns echo off while it lives. At its end it turns echo on and writes `last_words`, also if a
/// signal ends the program.
class Silence {
 public:
  explicit Silence(int terminal, std::string_view last_words = {}) {
    silenced = terminal;
    farewell = last_words;
    tcgetattr(terminal, &settings);
    for (std::size_t i = 0; i < signals.size(); ++i)
      handlers_.at(i) = std::signal(signals.at(i), interrupted);
    termios silent = settings;
    silent.c_lflag = (silent.c_lflag & ~tcflag_t{ECHO}) | tcflag_t{ECHONL};
    tcsetattr(terminal, TCSAFLUSH, &silent);
  }
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() {
    restore();
    for (std::size_t i = 0; i < signals.size(); ++i)
      static_cast<void>(std::signal(signals.at(i), handlers_.at(i)));
  }

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGQUIT, SIGHUP};

  static void restore() {
    [[maybe_unused]] const auto written = write(silenced, farewell.data(), farewell.size());
    tcsetattr(silenced, TCSANOW, &settings);
  }

  static void interrupted(int signal) {
    restore();
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
  }

  static inline int silenced = -1;
  static inline std::string_view farewell;
  static inline termios settings{};
  std::array<void (*)(int), signals.size()> handlers_{};
};

token::Secret read_answer(const Descriptor& terminal, const std::string& prompt) {
  erase_progress_bar();
  terminal.write(prompt);
  token::Secret line(4096);  // The longest line that a terminal delivers.
  const ssize_t size = read(terminal.number(), line.expose().data(), line.size());
  if (size <= 0) {
    terminal.write("\n");
    throw Fault(Fault::Kind::usage, "cancelled");
  }
  line.truncate(static_cast<std::size_t>(size));
  line.truncate(as_text(line.expose()).find_first_of("\r\n"));
  return line;
}

}  // namespace

bool attended() {
  return isatty(STDERR_FILENO) != 0 && Descriptor(open("/dev/tty", O_RDWR | O_CLOEXEC), {});
}

token::Secret ask_secret(const std::string& prompt) {
  const Descriptor terminal = Descriptor::open("/dev/tty", O_RDWR);
  const Silence silence(terminal.number());
  return read_answer(terminal, prompt);
}

void show_secret(const token::Secret& text, const std::string& prompt) {
  const Descriptor terminal = Descriptor::open("/dev/tty", O_RDWR);
  const Silence silence(terminal.number(), wipe_second_screen);
  terminal.write(open_second_screen);
  terminal.write(as_text(text.expose()));
  static_cast<void>(read_answer(terminal, prompt));
}

std::string ask(const std::string& prompt) {
  const Descriptor terminal = Descriptor::open("/dev/tty", O_RDWR);
  tcflush(terminal.number(), TCIFLUSH);
  return std::string(as_text(read_answer(terminal, prompt).expose()));
}

bool confirm(const std::string& question) {
  const std::string answer = edifact::lower_case(ask(question + " [y/N] "));
  return answer == "y" || answer == "yes";
}

void require_consent(bool given, const std::string& question) {
  if (given) return;
  if (!attended())
    throw Fault(Fault::Kind::usage, "there is no terminal to ask on: " + question,
                "in a script, give --yes");
  if (!confirm(question)) throw Fault(Fault::Kind::usage, "cancelled");
}

}  // namespace ediseal::cli
