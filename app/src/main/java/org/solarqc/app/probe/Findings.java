package org.solarqc.app.probe;

import java.util.List;
import java.util.Optional;

/**
 * What a probe found.
 *
 * @param lines for people
 * @param proposal none if nothing that was found can feed a station as it is
 */
public record Findings(List<String> lines, Optional<Proposal> proposal) {}
