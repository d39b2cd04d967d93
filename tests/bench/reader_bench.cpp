// The reader alone, beside the least that any reader must do: copy the bytes and find the
// terminators.
#include <benchmark/benchmark.h>

#include <array>
#include <cstring>
#include <random>

#include "ediseal/edifact/reader.h"

namespace {

using namespace ediseal::edifact;

/// 64 MB of payment orders of about 1 KB, in segments of irregular length, 25 bytes on average.
std::string payments(const std::string& line_end) {
  std::minstd_rand random(9735);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same input every run.
  const auto digits = [&](unsigned most) {
    return std::to_string(random()).substr(0, 1 + random() % most);
  };
  std::string text;
  const auto add = [&](const std::string& segment) {
    text.append(segment).append("'").append(line_end);
  };
  add("UNB+UNOC:3+PAYER+BANK+261218:0930+1");
  int count = 0;
  while (text.size() < 64'000'000) {
    const std::string reference = std::to_string(++count);
    add("UNH+" + reference + "+PAYMUL:D:96A:UN");
    for (int line = 0; line < 8; ++line) {
      add("SEQ++" + digits(3));
      add("MOA+9:" + digits(7) + ".00:EUR");
      add("RFF+CR:INV-" + digits(9));
      add("FII+BF+CZ00000000" + digits(9) + "+EXAMCZPP:25:5");
      add("NAD+BE+++Example" + std::string(random() % 30, 'x') + (random() % 20 == 0 ? "?'s" : ""));
    }
    add("UNT+42+" + reference);
  }
  add("UNZ+" + std::to_string(count) + "+1");
  return text;
}

void reader(benchmark::State& state, const char* line_end) {
  const std::string text = payments(line_end);
  while (state.KeepRunning()) {
    StringSource source(text);
    Reader segments(source);
    while (segments.next() != Role::end) benchmark::DoNotOptimize(segments.segment().text.data());
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
}

void baseline_memchr(benchmark::State& state) {
  const std::string text = payments("");
  std::string buffer(std::size_t{128} << 10, '\0');
  while (state.KeepRunning()) {
    StringSource source(text);
    while (const std::size_t size = source.read(buffer)) {
      const std::string_view piece(buffer.data(), size);
      for (std::size_t at = 0; (at = piece.find('\'', at)) != std::string_view::npos; ++at) {
        benchmark::DoNotOptimize(piece[at]);
      }
    }
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(text.size()));
}

BENCHMARK(baseline_memchr);
BENCHMARK_CAPTURE(reader, flat, "");
BENCHMARK_CAPTURE(reader, crlf, "\r\n");

}  // namespace
