#include <QApplication>
#include <QCommandLineParser>
#include <iostream>

#include "ediseal/edifact/charset.h"
#include "ediseal/engine/desk/window.h"
#include "ediseal/engine/party/process.h"

namespace ediseal::desk {
namespace {

std::filesystem::path path_of(const QString& text) { return QFile::encodeName(text).toStdString(); }

/// Tells a teller, who may have no terminal to see it on, why the desk cannot start.
int refuse_to_start(const Fault& fault) {
  std::cerr << "ediseal-desk: " << fault.what() << '\n';
  auto* const dialog = new Question(nullptr, say("Payment desk"));
  dialog->add_banner(Tone::stop, say("This desk is not set up for you. Tell your key officer: %1",
                                     edifact::display(fault.what())));
  dialog->ask({});
  QApplication::exec();
  return static_cast<int>(fault.kind());
}

bool read_options(QCommandLineParser& parser, int& argc, char** argv) {
  const QCoreApplication plain(argc, argv);
  if (!parser.parse(QCoreApplication::arguments())) {
    std::cerr << "ediseal-desk: " << parser.errorText().toStdString()
              << "\nhint: see `ediseal-desk --help`\n";
    return false;
  }
  parser.process(plain);
  return true;
}

int run_desk(int argc, char** argv) {
  QCoreApplication::setApplicationName("ediseal-desk");
  QCoreApplication::setApplicationVersion(EDISEAL_VERSION);
  QCommandLineParser parser;
  parser.setApplicationDescription(
      "The teller's window: it shows payment files, and signs them with a card.");
  parser.addPositionalArgument("FILE", "A payment file to show.", "[FILE]");
  parser.addOptions(
      {{"home", "The teller's home (default: EDISEAL_HOME, else ~/.local/share/ediseal).", "DIR"},
       {"office", "The office's folder (default: the one that was open last).", "DIR"},
       {"language", "en, cs or uk (default: the last choice, else the system's).", "CODE"}});
  parser.addHelpOption();
  parser.addVersionOption();
  // Help and mistakes are answered before the window system is needed.
  if (!read_options(parser, argc, argv)) return static_cast<int>(Fault::Kind::usage);

  const QApplication application(argc, argv);
  QApplication::setDesktopFileName("ediseal-desk");
  QApplication::setWindowIcon(QIcon::fromTheme("ediseal-desk"));
  use_language(parser.isSet("language") ? parser.value("language") : system_language());
  const std::filesystem::path home =
      parser.isSet("home") ? path_of(parser.value("home")) : Home::default_folder();
  std::optional<Desk> desk;
  try {
    desk.emplace(home);
  } catch (const std::exception& error) {
    return refuse_to_start(Fault::from(error));
  }

  const auto chosen = [&](const QString& name) {
    return parser.isSet(name) ? parser.value(name) : desk->preferences.value(name).toString();
  };
  if (const QString code = chosen("language"); !code.isEmpty() && !use_language(code))
    std::cerr << "ediseal-desk: there is no translation for " << code.toStdString()
              << ", so it speaks English\n";
  if (!parser.positionalArguments().isEmpty())
    desk->opened = path_of(parser.positionalArguments().front());
  auto* const window = new Window(*desk);
  if (const QString office = chosen("office"); !office.isEmpty())
    window->open_office(path_of(office));
  window->show();
  const int status = QApplication::exec();
  Home::leave_to_owner(home);
  return status;
}

}  // namespace
}  // namespace ediseal::desk

int main(int argc, char** argv) {
  ediseal::harden_process();
  return ediseal::desk::run_desk(argc, argv);
}
