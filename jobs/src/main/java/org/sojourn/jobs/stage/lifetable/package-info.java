/**
 * The {@link LifeTableStage}, and its {@link LifeTableRows}.
 */
package org.sojourn.jobs.stage.lifetable;
