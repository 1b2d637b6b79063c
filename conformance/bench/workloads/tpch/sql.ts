// The questions in plain SQL, with subqueries where the dataframe plans use joins and windows.
const REVENUE = "l_extendedprice * (1 - l_discount)";
const during = (column: string, from: string, until: string) =>
  `${column} >= DATE '${from}' AND ${column} < DATE '${until}'`;
const SUPPLIER_NATION = "supplier JOIN nation ON n_nationkey = s_nationkey";
const ORDER_LINES = "orders JOIN lineitem ON l_orderkey = o_orderkey";
const CUSTOMER_LINES = `${ORDER_LINES} JOIN customer ON c_custkey = o_custkey`;
const PART_LINES = "lineitem JOIN part ON p_partkey = l_partkey";

export const inSql: Record<string, string> = {
  q1: `SELECT l_returnflag, l_linestatus, sum(l_quantity) AS sum_qty, sum(l_extendedprice) AS sum_base_price,
      sum(${REVENUE}) AS sum_disc_price, sum(${REVENUE} * (l_tax + 1)) AS sum_charge, avg(l_quantity) AS avg_qty,
      avg(l_extendedprice) AS avg_price, avg(l_discount) AS avg_disc, count(*) AS count_order
    FROM lineitem WHERE l_shipdate <= DATE '1998-09-02' GROUP BY ALL ORDER BY 1, 2`,
  q2: `WITH offers AS (FROM ${SUPPLIER_NATION} JOIN region ON r_regionkey = n_regionkey AND r_name = 'EUROPE'
      JOIN partsupp ON ps_suppkey = s_suppkey)
    SELECT s_acctbal, s_name, n_name, p_partkey, p_mfgr, s_address, s_phone, s_comment
    FROM part JOIN offers ON ps_partkey = p_partkey
    WHERE p_size = 15 AND p_type LIKE '%BRASS'
      AND ps_supplycost = (SELECT min(ps_supplycost) FROM offers WHERE ps_partkey = p_partkey)
    ORDER BY s_acctbal DESC, n_name, s_name, p_partkey LIMIT 100`,
  q3: `SELECT l_orderkey, o_orderdate, o_shippriority, sum(${REVENUE}) AS revenue FROM ${CUSTOMER_LINES}
    WHERE c_mktsegment = 'BUILDING' AND o_orderdate < DATE '1995-03-15' AND l_shipdate > DATE '1995-03-15'
    GROUP BY ALL ORDER BY revenue DESC, o_orderdate LIMIT 10`,
  q4: `SELECT o_orderpriority, count(*) AS order_count FROM orders
    WHERE ${during("o_orderdate", "1993-07-01", "1993-10-01")}
      AND EXISTS (FROM lineitem WHERE l_orderkey = o_orderkey AND l_receiptdate > l_commitdate)
    GROUP BY ALL ORDER BY 1`,
  q5: `SELECT n_name, sum(${REVENUE}) AS revenue FROM ${CUSTOMER_LINES}, ${SUPPLIER_NATION}, region
    WHERE s_suppkey = l_suppkey AND s_nationkey = c_nationkey AND r_regionkey = n_regionkey AND r_name = 'ASIA'
      AND ${during("o_orderdate", "1994-01-01", "1995-01-01")}
    GROUP BY ALL ORDER BY revenue DESC`,
  q6: `SELECT sum(l_extendedprice * l_discount) AS revenue FROM lineitem
    WHERE ${during("l_shipdate", "1994-01-01", "1995-01-01")} AND l_discount BETWEEN 0.05 AND 0.07 AND l_quantity < 24`,
  q7: `SELECT seller.n_name AS supp_nation, buyer.n_name AS cust_nation, year(l_shipdate) AS l_year, sum(${REVENUE}) AS revenue
    FROM ${CUSTOMER_LINES} JOIN supplier ON s_suppkey = l_suppkey
      JOIN nation seller ON seller.n_nationkey = s_nationkey JOIN nation buyer ON buyer.n_nationkey = c_nationkey
    WHERE ${during("l_shipdate", "1995-01-01", "1997-01-01")}
      AND (seller.n_name = 'FRANCE' AND buyer.n_name = 'GERMANY' OR seller.n_name = 'GERMANY' AND buyer.n_name = 'FRANCE')
    GROUP BY ALL ORDER BY 1, 2, 3`,
  q8: `SELECT year(o_orderdate) AS o_year, sum(if(seller.n_name = 'BRAZIL', ${REVENUE}, 0)) / sum(${REVENUE}) AS mkt_share
    FROM ${CUSTOMER_LINES} JOIN part ON p_partkey = l_partkey JOIN supplier ON s_suppkey = l_suppkey
      JOIN nation seller ON seller.n_nationkey = s_nationkey JOIN nation buyer ON buyer.n_nationkey = c_nationkey
      JOIN region ON r_regionkey = buyer.n_regionkey
    WHERE r_name = 'AMERICA' AND p_type = 'ECONOMY ANODIZED STEEL' AND ${during("o_orderdate", "1995-01-01", "1997-01-01")}
    GROUP BY ALL ORDER BY 1`,
  q9: `SELECT n_name, year(o_orderdate) AS o_year, sum(${REVENUE} - ps_supplycost * l_quantity) AS profit
    FROM ${ORDER_LINES}, ${SUPPLIER_NATION}, part, partsupp
    WHERE s_suppkey = l_suppkey AND ps_suppkey = l_suppkey AND ps_partkey = l_partkey AND p_partkey = l_partkey
      AND p_name LIKE '%green%'
    GROUP BY ALL ORDER BY 1, 2 DESC`,
  q10: `SELECT o_custkey, c_name, sum(${REVENUE}) AS revenue, c_acctbal, n_name, c_address, c_phone, c_comment
    FROM ${CUSTOMER_LINES} JOIN nation ON n_nationkey = c_nationkey
    WHERE l_returnflag = 'R' AND ${during("o_orderdate", "1993-10-01", "1994-01-01")}
    GROUP BY ALL ORDER BY revenue DESC LIMIT 20`,
  q11: `WITH stock AS (SELECT ps_partkey, ps_supplycost * ps_availqty AS amount
      FROM ${SUPPLIER_NATION} JOIN partsupp ON ps_suppkey = s_suppkey WHERE n_name = 'GERMANY')
    SELECT ps_partkey, sum(amount) AS worth FROM stock GROUP BY ALL
    HAVING worth > (SELECT sum(amount) * 0.0001 FROM stock) ORDER BY worth DESC, ps_partkey`,
  q12: `SELECT l_shipmode, count_if(o_orderpriority IN ('1-URGENT', '2-HIGH')) AS high_count,
      count_if(o_orderpriority NOT IN ('1-URGENT', '2-HIGH')) AS low_count
    FROM ${ORDER_LINES}
    WHERE l_shipmode IN ('MAIL', 'SHIP') AND l_receiptdate > l_commitdate AND l_shipdate < l_commitdate
      AND ${during("l_receiptdate", "1994-01-01", "1995-01-01")}
    GROUP BY ALL ORDER BY 1`,
  q13: `SELECT c_count, count(*) AS custdist FROM (
      SELECT count(o_orderkey) AS c_count
      FROM customer LEFT JOIN orders ON o_custkey = c_custkey AND o_comment NOT LIKE '%special%requests%' GROUP BY c_custkey)
    GROUP BY ALL ORDER BY custdist DESC, c_count DESC`,
  q14: `SELECT sum(if(p_type LIKE 'PROMO%', ${REVENUE}, 0)) * 100 / sum(${REVENUE}) AS promo
    FROM ${PART_LINES} WHERE ${during("l_shipdate", "1995-09-01", "1995-10-01")}`,
  q15: `WITH earned AS MATERIALIZED (SELECT l_suppkey, sum(${REVENUE}) AS total FROM lineitem
      WHERE ${during("l_shipdate", "1996-01-01", "1996-04-01")} GROUP BY ALL)
    SELECT l_suppkey, s_name, s_address, s_phone, total FROM earned JOIN supplier ON s_suppkey = l_suppkey
    WHERE total = (SELECT max(total) FROM earned) ORDER BY 1`,
  q16: `SELECT p_brand, p_type, p_size, count(DISTINCT ps_suppkey) AS suppliers FROM partsupp JOIN part ON p_partkey = ps_partkey
    WHERE p_brand <> 'Brand#45' AND p_type NOT LIKE 'MEDIUM POLISHED%' AND p_size IN (49, 14, 23, 45, 19, 3, 36, 9)
      AND ps_suppkey NOT IN (SELECT s_suppkey FROM supplier WHERE s_comment LIKE '%Customer%Complaints%')
    GROUP BY ALL ORDER BY suppliers DESC, 1, 2, 3`,
  q17: `SELECT sum(l_extendedprice) / 7 AS avg_yearly FROM ${PART_LINES}
    WHERE p_brand = 'Brand#23' AND p_container = 'MED BOX'
      AND l_quantity < (SELECT avg(l_quantity) * 0.2 FROM lineitem WHERE l_partkey = p_partkey)`,
  q18: `SELECT c_name, o_custkey, o_orderkey, o_orderdate, o_totalprice, sum(l_quantity) AS quantity FROM ${CUSTOMER_LINES}
    WHERE o_orderkey IN (SELECT l_orderkey FROM lineitem GROUP BY ALL HAVING sum(l_quantity) > 300)
    GROUP BY ALL ORDER BY o_totalprice DESC, o_orderdate LIMIT 100`,
  q19: `SELECT sum(${REVENUE}) AS revenue FROM ${PART_LINES}
    WHERE l_shipinstruct = 'DELIVER IN PERSON' AND l_shipmode IN ('AIR', 'REG AIR') AND (
      p_brand = 'Brand#12' AND p_container IN ('SM CASE', 'SM BOX', 'SM PACK', 'SM PKG')
        AND l_quantity BETWEEN 1 AND 11 AND p_size BETWEEN 1 AND 5
      OR p_brand = 'Brand#23' AND p_container IN ('MED BAG', 'MED BOX', 'MED PKG', 'MED PACK')
        AND l_quantity BETWEEN 10 AND 20 AND p_size BETWEEN 1 AND 10
      OR p_brand = 'Brand#34' AND p_container IN ('LG CASE', 'LG BOX', 'LG PACK', 'LG PKG')
        AND l_quantity BETWEEN 20 AND 30 AND p_size BETWEEN 1 AND 15)`,
  q20: `SELECT s_name, s_address FROM ${SUPPLIER_NATION} WHERE n_name = 'CANADA' AND s_suppkey IN (
      SELECT ps_suppkey FROM partsupp WHERE ps_partkey IN (SELECT p_partkey FROM part WHERE p_name LIKE 'forest%')
        AND ps_availqty > (SELECT sum(l_quantity) * 0.5 FROM lineitem
          WHERE l_partkey = ps_partkey AND l_suppkey = ps_suppkey AND ${during("l_shipdate", "1994-01-01", "1995-01-01")}))
    ORDER BY 1`,
  q21: `SELECT s_name, count(*) AS numwait
    FROM ${SUPPLIER_NATION} JOIN lineitem own ON l_suppkey = s_suppkey JOIN orders ON o_orderkey = l_orderkey
    WHERE n_name = 'SAUDI ARABIA' AND o_orderstatus = 'F' AND l_receiptdate > l_commitdate
      AND EXISTS (FROM lineitem WHERE l_orderkey = own.l_orderkey AND l_suppkey <> own.l_suppkey)
      AND NOT EXISTS (FROM lineitem WHERE l_orderkey = own.l_orderkey AND l_suppkey <> own.l_suppkey AND l_receiptdate > l_commitdate)
    GROUP BY ALL ORDER BY numwait DESC, s_name LIMIT 100`,
  q22: `WITH abroad AS (SELECT *, c_phone[:2] AS code FROM customer WHERE code IN ('13', '31', '23', '29', '30', '18', '17'))
    SELECT code, count(*) AS numcust, sum(c_acctbal) AS total FROM abroad
    WHERE c_acctbal > (SELECT avg(c_acctbal) FROM abroad WHERE c_acctbal > 0) AND NOT EXISTS (FROM orders WHERE o_custkey = c_custkey)
    GROUP BY ALL ORDER BY 1`,
};
