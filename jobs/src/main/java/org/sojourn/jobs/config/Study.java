package org.sojourn.jobs.config;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.lexis.Years;

/** The part of a configuration that the stages' sections are checked against. */
record Study(States states, @Nullable Years window, List<String> by, InputSettings input, EventCodes events) {}
