package org.solarqc.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Makes and checks the hashes that stand in the configuration for passwords and tokens. */
public final class Secrets {
    static final Pattern PASSWORD_HASH = Pattern.compile("pbkdf2-sha256:[1-9]\\d{0,7}:[0-9a-f]{32}:[0-9a-f]{64}");
    static final Pattern TOKEN_HASH = Pattern.compile("sha256:[0-9a-f]{64}");

    /** OWASP's figure for PBKDF2 with SHA-256. */
    private static final int ROUNDS = 600_000;

    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    public static String hashPassword(String password) {
        return hashPassword(password, ROUNDS, random(16));
    }

    static boolean isPassword(String password, String hash) {
        String[] parts = hash.split(":", -1);
        String given = hashPassword(password, Integer.parseInt(parts[1]), parts[2]);
        return MessageDigest.isEqual(given.getBytes(UTF_8), hash.getBytes(UTF_8));
    }

    private static String hashPassword(String password, int rounds, String salt) {
        try {
            byte[] key = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(
                            password.toCharArray(), HexFormat.of().parseHex(salt), rounds, 256))
                    .getEncoded();
            return "pbkdf2-sha256:" + rounds + ":" + salt + ":" + HexFormat.of().formatHex(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String newToken() {
        return random(32);
    }

    /** A token is too long to guess, so a fast hash will do. */
    public static String hashToken(String token) {
        try {
            return "sha256:"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String random(int size) {
        byte[] bytes = new byte[size];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
