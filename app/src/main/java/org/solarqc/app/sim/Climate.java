package org.solarqc.app.sim;

/**
 * What a site's weather is like.
 *
 * @param meanTemperature over the year, in °C
 * @param seasonalSwing from the yearly mean to midsummer, in K
 * @param dailyRange on a clear day, in K
 * @param dryness how far the dew point lies below a clear night's minimum, in K
 * @param haze the optical depth of the cloudless sky: 0.3 is very clean, 0.45 dusty
 * @param clearShare of the days
 * @param yearlyRain in mm
 */
record Climate(
        double meanTemperature,
        double seasonalSwing,
        double dailyRange,
        double dryness,
        double haze,
        double clearShare,
        double yearlyRain) {
    static final Climate HIGH_DESERT = new Climate(13, 3, 18, 14, 0.31, 0.75, 10);
    static final Climate DESERT = new Climate(19, 9, 15, 11, 0.32, 0.6, 150);
    static final Climate DUSTY_DESERT = new Climate(26, 8, 14, 9, 0.42, 0.6, 200);
    static final Climate STEPPE = new Climate(17, 7, 15, 8, 0.33, 0.5, 300);
    static final Climate MEDITERRANEAN = new Climate(18, 7, 11, 7, 0.34, 0.4, 240);
}
