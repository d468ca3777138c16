/** MQTT feeds: Campbell's CSIJSON and GeoJSON, and plain JSON, acknowledged only once they are safe. */
@NullMarked
package org.solarqc.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
