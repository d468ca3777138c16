package org.solarqc.app.probe;

import java.util.List;

/** What was found, for people, and the tables or topics in it that could feed a station. */
record Description(List<String> lines, List<Candidate> candidates) {}
