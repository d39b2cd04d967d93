#include "ediseal/engine/desk/language.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>
#include <algorithm>

namespace ediseal::desk {
namespace {

struct Translators {
  QTranslator ours;
  QTranslator qt;  ///< For Qt's own dialogs.
  QString code = "en";
};

Translators& translators() {
  static auto* const instance = new Translators;  // It must not be destroyed after the application.
  return *instance;
}

std::string translated(const std::string& pattern) {
  return QCoreApplication::translate("", pattern.c_str()).toStdString();
}

/// Characters that show as nothing or as a gap, and so could push other text out of sight.
bool is_blank_or_invisible(char32_t c) {
  const QChar::Category category = QChar::category(c);
  return (c != ' ' && QChar::isSpace(c)) || category == QChar::Other_Format ||
         category == QChar::Other_Control || c == 0x115F || c == 0x1160 || c == 0x2800 ||
         c == 0x3164 || c == 0xFFA0;
}

/// Makes a value harmless to the text around it. The engine has already taken out the controls.
std::string confined(const std::string& value) {
  if (std::ranges::all_of(value, [](char c) { return c >= ' ' && c <= '~'; })) return value;
  // A combining mark at the start would sit on our own text, and a pile of them would cover other
  // lines.
  constexpr int most_marks = 2;
  int marks = most_marks;
  bool right_to_left = false;
  bool digits = false;
  QString text;
  for (const char32_t c : QString::fromStdString(value).toStdU32String()) {
    marks = QChar::isMark(c) ? marks + 1 : 0;
    if (marks > most_marks || is_blank_or_invisible(c)) {
      text += QString::asprintf("\\u%04X", static_cast<unsigned>(c));
      continue;
    }
    const QChar::Direction direction = QChar::direction(c);
    right_to_left = right_to_left || direction == QChar::DirR || direction == QChar::DirAL ||
                    direction == QChar::DirAN;
    digits = digits || QChar::isDigit(c);
    text += QString::fromUcs4(&c, 1);
  }
  // Letters that run from right to left would swap the numbers beside them (Unicode Standard Annex
  // 9). So the value is isolated, and if it has digits itself, it is shown in the order of its
  // bytes.
  if (right_to_left && digits) text = QChar(0x202D) + text + QChar(0x202C);
  if (right_to_left) text = QChar(0x2068) + text + QChar(0x2069);
  return text.toStdString();
}

}  // namespace

QString system_language() {
  for (const QString& wanted : QLocale::system().uiLanguages()) {
    for (const Language& language : languages) {
      if (wanted.section('-', 0, 0) == language.code) return language.code;
    }
  }
  return "en";
}

bool use_language(const QString& code) {
  Translators& all = translators();
  QCoreApplication::removeTranslator(&all.ours);
  QCoreApplication::removeTranslator(&all.qt);
  all.code = "en";
  if (code == "en") return true;
  if (!all.ours.load("desk_" + code + ".qm",
                     QCoreApplication::applicationDirPath() + "/../share/ediseal-desk"))
    return false;
  QCoreApplication::installTranslator(&all.ours);
  if (all.qt.load("qtbase_" + code, QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
    QCoreApplication::installTranslator(&all.qt);
  all.code = code;
  return true;
}

QString present_language() { return translators().code; }

QString spell(const Phrase& phrase) {
  return QString::fromStdString(phrase.spelled(translated, confined));
}

QString spell_sentence(const Phrase& phrase) {
  QString text = spell(phrase);
  const bool begins_with_value =
      phrase.spelled(translated, [](const std::string& /*value*/) { return "\n"; })
          .starts_with('\n');
  if (!text.isEmpty() && !begins_with_value) text[0] = text[0].toUpper();
  return text;
}

}  // namespace ediseal::desk
