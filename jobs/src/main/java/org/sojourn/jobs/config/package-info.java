/**
 * The configuration: {@link ConfigFile} loads it, a {@link Section} checks each key, and {@link Config} holds a record of
 * settings for each stage. A {@link TotalConfig} derives that of each {@link Total}.
 */
package org.sojourn.jobs.config;
