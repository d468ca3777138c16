package org.solarqc.console.access;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.solarqc.model.Named;
import org.solarqc.model.config.Entry;
import org.solarqc.model.config.Section;

/**
 * A person or a script.
 *
 * @param password its hash, as {@link Secrets#hashPassword} makes it
 * @param token its hash, as {@link Secrets#hashToken} makes it
 */
public record User(
        String name,
        Role role,
        @Nullable String password,
        @Nullable String token) {
    public enum Role implements Named {
        VIEWER,
        OPERATOR
    }

    public static User read(Entry entry) {
        Section section = entry.section("name", "role", "password_hash", "token_hash");
        var user = new User(
                section.require("name").text(),
                section.require("role").choice(Role.class),
                section.find("password_hash")
                        .map(hash -> hash(hash, Secrets.PASSWORD_HASH))
                        .orElse(null),
                section.find("token_hash")
                        .map(hash -> hash(hash, Secrets.TOKEN_HASH))
                        .orElse(null));
        if (user.name.contains(":")) {
            throw section.require("name").error("a user's name cannot hold a colon");
        }
        if (user.password == null && user.token == null) {
            throw section.error("give this user a 'password_hash' or a 'token_hash'; 'solarqc user' makes them");
        }
        return user;
    }

    private static String hash(Entry entry, Pattern form) {
        if (!form.matcher(entry.text()).matches()) {
            throw entry.error("this is not a hash; 'solarqc user' makes one");
        }
        return entry.text();
    }

    @Override
    public String toString() {
        return name;
    }
}
