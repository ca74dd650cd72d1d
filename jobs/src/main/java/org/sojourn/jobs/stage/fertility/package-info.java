/**
 * The {@link FertilityStage}.
 */
package org.sojourn.jobs.stage.fertility;
