// An emulated smart card, in the virtual reader of a pcscd on loopback. Ending this pulls the card.
// Usage: card OPTIONS [SIGNATURES], with libcacard's options; it pulls itself after so many
// signatures.

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

extern "C" {
#include <libcacard.h>
#include <netinet/tcp.h>
}

namespace {

using Frame = std::vector<unsigned char>;

/// Frames have a two-byte length. Empty at the end.
Frame receive_frame(int reader) {
  // The reader sends a frame in two parts, and the second waits for our acknowledgement.
  const int on = 1;
  setsockopt(reader, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
  std::uint16_t length = 0;
  if (recv(reader, &length, sizeof length, MSG_WAITALL) != sizeof length) return {};
  Frame frame(ntohs(length));
  return recv(reader, frame.data(), frame.size(), MSG_WAITALL) == std::ssize(frame) ? frame
                                                                                    : Frame{};
}

void send_frame(int reader, Frame frame, int size) {
  frame.resize(static_cast<std::size_t>(size));
  frame.insert(frame.begin(),
               {static_cast<unsigned char>(size / 256), static_cast<unsigned char>(size % 256)});
  send(reader, frame.data(), frame.size(), MSG_NOSIGNAL);
}

int connect_to_reader() {
  const sockaddr_in address{AF_INET, htons(35963), {htonl(INADDR_LOOPBACK)}, {}};
  for (int tries = 0; tries < 200; ++tries, usleep(50'000)) {
    const int reader = socket(AF_INET, SOCK_STREAM, 0);
    if (connect(reader, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0)
      return reader;
    close(reader);
  }
  return -1;
}

}  // namespace

int main(int argc, char** argv) {
  enum Control { power_off = 0, power_on = 1, reset = 2, ask_atr = 4 };
  constexpr std::array<unsigned char, 2> last_part_to_sign{0x42, 0x00};
  if (argc < 2 || vcard_emul_init(vcard_emul_options(argv[1])) != VCARD_EMUL_OK) return 2;
  VReader* const card = vreader_get_reader_by_name("Card");
  long signatures = argc > 2 ? std::stol(argv[2]) : -1;
  const int reader = connect_to_reader();
  Frame atr(64);
  int atr_size = static_cast<int>(atr.size());
  vreader_power_on(card, atr.data(), &atr_size);

  for (Frame frame; !(frame = receive_frame(reader)).empty();) {
    if (frame.size() > 2) {
      if (frame[1] == last_part_to_sign[0] && frame[2] == last_part_to_sign[1] && signatures-- == 0)
        break;
      Frame answer(0xFFFF);
      int size = static_cast<int>(answer.size());
      vreader_xfr_bytes(card, frame.data(), static_cast<int>(frame.size()), answer.data(), &size);
      send_frame(reader, answer, size);
    } else if (frame[0] == ask_atr) {
      send_frame(reader, atr, atr_size);
    } else if (frame[0] == power_off) {
      vreader_power_off(card);
    } else {
      vreader_power_on(card, nullptr, nullptr);
    }
  }
  return 0;
}
