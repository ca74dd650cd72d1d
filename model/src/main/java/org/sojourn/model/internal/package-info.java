/**
 * What the application needs of the model, and a library user does not: any release may change these packages.
 */
package org.sojourn.model.internal;
