/**
 * The configuration: {@link ConfigFile} loads it, a {@link Section} checks each key, and {@link Config} holds a record of
 * settings for each stage.
 */
package org.sojourn.jobs.config;
