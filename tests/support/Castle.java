// Bouncy Castle as a second opinion.
//   iso9796-sign KEY.der HASH implicit|explicit <text >signature
//   iso9796-verify PUBLIC.der HASH SIGNATURE <text
//   redundancy-sign KEY.der <digest >signature         (ISO/IEC 9796-1)
//   redundancy-recover PUBLIC.der <signature >digest
// Ukraine.java has the other commands.

import java.nio.file.Files;
import java.nio.file.Path;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.*;
import org.bouncycastle.crypto.encodings.ISO9796d1Encoding;
import org.bouncycastle.crypto.engines.RSAEngine;
import org.bouncycastle.crypto.signers.ISO9796d2Signer;
import org.bouncycastle.crypto.util.PrivateKeyFactory;
import org.bouncycastle.crypto.util.PublicKeyFactory;

public final class Castle {
  static byte[] read(String path) throws Exception {
    return Files.readAllBytes(Path.of(path));
  }

  static Digest digest(String name) {
    return switch (name) {
      case "sha1" -> new SHA1Digest();
      case "ripemd160" -> new RIPEMD160Digest();
      default -> new SHA256Digest();
    };
  }

  static void iso9796(String[] arguments) throws Exception {
    boolean signs = arguments[0].endsWith("sign");
    var signer = new ISO9796d2Signer(new RSAEngine(), digest(arguments[2]), !arguments[3].equals("explicit"));
    byte[] key = read(arguments[1]);
    signer.init(signs, signs ? PrivateKeyFactory.createKey(key) : PublicKeyFactory.createKey(key));
    byte[] text = System.in.readAllBytes();
    signer.update(text, 0, text.length);
    if (signs) {
      System.out.write(signer.generateSignature());
      System.out.flush();
    } else {
      System.out.println(signer.verifySignature(read(arguments[3])) ? "good" : "BAD");
    }
  }

  static void redundancy(String[] arguments) throws Exception {
    boolean signs = arguments[0].endsWith("sign");
    var encoding = new ISO9796d1Encoding(new RSAEngine());
    byte[] key = read(arguments[1]);
    encoding.init(signs, signs ? PrivateKeyFactory.createKey(key) : PublicKeyFactory.createKey(key));
    byte[] input = System.in.readAllBytes();
    System.out.write(encoding.processBlock(input, 0, input.length));
    System.out.flush();
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments[0].startsWith("iso9796")) {
      iso9796(arguments);
    } else if (arguments[0].startsWith("redundancy")) {
      redundancy(arguments);
    } else {
      Ukraine.run(arguments);
    }
  }
}
