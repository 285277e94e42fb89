// Sites, the sums of their measurements, and the cron jobs.
CREATE CONSTRAINT site_id IF NOT EXISTS FOR (site:Site) REQUIRE site.id IS UNIQUE;
CREATE INDEX site_alias IF NOT EXISTS FOR (site:Site) ON (site.alias);
CREATE INDEX seen_day_site IF NOT EXISTS FOR (seen:SeenDay) ON (seen.site, seen.day);
CREATE INDEX sums_site IF NOT EXISTS FOR (sums:Sums) ON (sums.site, sums.weekday, sums.isCrawl);
CREATE CONSTRAINT job_name IF NOT EXISTS FOR (job:Job) REQUIRE job.name IS UNIQUE;
CREATE CONSTRAINT feed_key IF NOT EXISTS FOR (feed:Feed) REQUIRE feed.key IS UNIQUE;
CALL db.awaitIndexes();
