// The same plans as in anyframe.ts, written by hand against nodejs-polars.
import pl from "nodejs-polars";
import type { Query } from "../workload.ts";

type Lazy = pl.LazyDataFrame;
const { col, lit, when } = pl;
const on = (
  leftOn: string | string[],
  rightOn: string | string[],
  how: "inner" | "left" | "semi" | "anti" = "inner",
) => ({ leftOn, rightOn, how });
const is = (column: string, text: string) => col(column).eq(lit(text));
const day = (iso: string) => lit(new Date(iso)).cast(pl.Date);
const during = (column: string, from: string, until: string) =>
  col(column)
    .gtEq(day(from))
    .and(col(column).lt(day(until)));
const between = (column: string, least: number, most: number) =>
  col(column).gtEq(least).and(col(column).ltEq(most));
const revenue = () => col("l_extendedprice").mul(lit(1).sub(col("l_discount")));
const isLate = () => col("l_receiptdate").gt(col("l_commitdate"));
/** This version has no direction for each key, so a numeric key that descends is negated. */
const down = (column: string) => col(column).mul(-1);

const nationsOf = (nation: Lazy, region: Lazy, name: string) =>
  nation.join(region.filter(is("r_name", name)), on("n_regionkey", "r_regionkey", "semi"));
const suppliersIn = (supplier: Lazy, nation: Lazy, name: string) =>
  supplier.join(nation.filter(is("n_name", name)), on("s_nationkey", "n_nationkey", "semi"));

export const inPolars: Record<string, Query["polars"]> = {
  q1: ({ lineitem }) =>
    lineitem
      .filter(col("l_shipdate").ltEq(day("1998-09-02")))
      .groupBy(["l_returnflag", "l_linestatus"], false)
      .agg(
        col("l_quantity").sum().alias("sum_qty"),
        col("l_extendedprice").sum().alias("sum_base_price"),
        revenue().sum().alias("sum_disc_price"),
        revenue().mul(col("l_tax").add(1)).sum().alias("sum_charge"),
        col("l_quantity").mean().alias("avg_qty"),
        col("l_extendedprice").mean().alias("avg_price"),
        col("l_discount").mean().alias("avg_disc"),
        pl.len().alias("count_order"),
      )
      .sort(["l_returnflag", "l_linestatus"]),
  q2: ({ part, partsupp, supplier, nation, region }) =>
    part
      .filter(col("p_size").eq(15).and(col("p_type").str.endsWith("BRASS")))
      .join(partsupp, on("p_partkey", "ps_partkey"))
      .join(supplier, on("ps_suppkey", "s_suppkey"))
      .join(nationsOf(nation, region, "EUROPE"), on("s_nationkey", "n_nationkey"))
      .filter(col("ps_supplycost").eq(col("ps_supplycost").min().over("p_partkey")))
      .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
      .sort([down("s_acctbal"), col("n_name"), col("s_name"), col("p_partkey")])
      .head(100),
  q3: ({ customer, orders, lineitem }) => {
    const open = orders
      .filter(col("o_orderdate").lt(day("1995-03-15")))
      .join(customer.filter(is("c_mktsegment", "BUILDING")), on("o_custkey", "c_custkey", "semi"));
    return lineitem
      .filter(col("l_shipdate").gt(day("1995-03-15")))
      .join(open, on("l_orderkey", "o_orderkey"))
      .groupBy(["l_orderkey", "o_orderdate", "o_shippriority"], false)
      .agg(revenue().sum().alias("revenue"))
      .sort([down("revenue"), col("o_orderdate")])
      .head(10);
  },
  q4: ({ orders, lineitem }) =>
    orders
      .filter(during("o_orderdate", "1993-07-01", "1993-10-01"))
      .join(lineitem.filter(isLate()), on("o_orderkey", "l_orderkey", "semi"))
      .groupBy("o_orderpriority", false)
      .agg(pl.len().alias("order_count"))
      .sort("o_orderpriority"),
  q5: ({ customer, orders, lineitem, supplier, nation, region }) => {
    const buyers = customer.join(nationsOf(nation, region, "ASIA"), on("c_nationkey", "n_nationkey"));
    const sales = orders
      .filter(during("o_orderdate", "1994-01-01", "1995-01-01"))
      .join(buyers, on("o_custkey", "c_custkey"));
    return lineitem
      .join(sales, on("l_orderkey", "o_orderkey"))
      .join(supplier, on(["l_suppkey", "c_nationkey"], ["s_suppkey", "s_nationkey"]))
      .groupBy("n_name", false)
      .agg(revenue().sum().alias("revenue"))
      .sort("revenue", true);
  },
  q6: ({ lineitem }) =>
    lineitem
      .filter(
        during("l_shipdate", "1994-01-01", "1995-01-01")
          .and(between("l_discount", 0.05, 0.07))
          .and(col("l_quantity").lt(24)),
      )
      .select(col("l_extendedprice").mul(col("l_discount")).sum().alias("revenue")),
  q7: ({ customer, orders, lineitem, supplier, nation }) => {
    const pair = nation.filter(col("n_name").isIn(["FRANCE", "GERMANY"])).select("n_nationkey", "n_name");
    const namedAs = (name: string): Lazy => pair.rename({ n_name: name });
    const sellers = supplier.join(namedAs("supp_nation"), on("s_nationkey", "n_nationkey"));
    const buyers = customer.join(namedAs("cust_nation"), on("c_nationkey", "n_nationkey"));
    return lineitem
      .filter(during("l_shipdate", "1995-01-01", "1997-01-01"))
      .join(sellers, on("l_suppkey", "s_suppkey"))
      .join(orders.join(buyers, on("o_custkey", "c_custkey")), on("l_orderkey", "o_orderkey"))
      .filter(col("supp_nation").neq(col("cust_nation")))
      .groupBy([col("supp_nation"), col("cust_nation"), col("l_shipdate").dt.year().alias("l_year")], false)
      .agg(revenue().sum().alias("revenue"))
      .sort(["supp_nation", "cust_nation", "l_year"]);
  },
  q8: ({ part, customer, orders, lineitem, supplier, nation, region }) =>
    lineitem
      .join(part.filter(is("p_type", "ECONOMY ANODIZED STEEL")), on("l_partkey", "p_partkey", "semi"))
      .join(orders.filter(during("o_orderdate", "1995-01-01", "1997-01-01")), on("l_orderkey", "o_orderkey"))
      .join(customer, on("o_custkey", "c_custkey"))
      .join(nationsOf(nation, region, "AMERICA"), on("c_nationkey", "n_nationkey", "semi"))
      .join(supplier, on("l_suppkey", "s_suppkey"))
      .join(nation, on("s_nationkey", "n_nationkey"))
      .groupBy(col("o_orderdate").dt.year().alias("o_year"), false)
      .agg(
        when(is("n_name", "BRAZIL"))
          .then(revenue())
          .otherwise(lit(0))
          .sum()
          .div(revenue().sum())
          .alias("mkt_share"),
      )
      .sort("o_year"),
  q9: ({ part, partsupp, orders, lineitem, supplier, nation }) => {
    const stock = partsupp
      .join(part.filter(col("p_name").str.contains("green", true)), on("ps_partkey", "p_partkey", "semi"))
      .join(supplier, on("ps_suppkey", "s_suppkey"))
      .join(nation, on("s_nationkey", "n_nationkey"));
    return lineitem
      .join(stock, on(["l_partkey", "l_suppkey"], ["ps_partkey", "ps_suppkey"]))
      .join(orders, on("l_orderkey", "o_orderkey"))
      .groupBy([col("n_name"), col("o_orderdate").dt.year().alias("o_year")], false)
      .agg(
        revenue()
          .sub(col("ps_supplycost").mul(col("l_quantity")))
          .sum()
          .alias("profit"),
      )
      .sort([col("n_name"), down("o_year")]);
  },
  q10: ({ customer, orders, lineitem, nation }) =>
    lineitem
      .filter(is("l_returnflag", "R"))
      .join(orders.filter(during("o_orderdate", "1993-10-01", "1994-01-01")), on("l_orderkey", "o_orderkey"))
      .groupBy("o_custkey", false)
      .agg(revenue().sum().alias("revenue"))
      .join(customer, on("o_custkey", "c_custkey"))
      .join(nation, on("c_nationkey", "n_nationkey"))
      .select("o_custkey", "c_name", "revenue", "c_acctbal", "n_name", "c_address", "c_phone", "c_comment")
      .sort("revenue", true)
      .head(20),
  q11: ({ partsupp, supplier, nation }) =>
    partsupp
      .join(suppliersIn(supplier, nation, "GERMANY"), on("ps_suppkey", "s_suppkey", "semi"))
      .groupBy("ps_partkey", false)
      .agg(col("ps_supplycost").mul(col("ps_availqty")).sum().alias("worth"))
      .filter(col("worth").gt(col("worth").sum().mul(0.0001)))
      .sort([down("worth"), col("ps_partkey")]),
  q12: ({ orders, lineitem }) => {
    const isUrgent = col("o_orderpriority").isIn(["1-URGENT", "2-HIGH"]);
    return lineitem
      .filter(
        during("l_receiptdate", "1994-01-01", "1995-01-01")
          .and(isLate())
          .and(col("l_shipdate").lt(col("l_commitdate")))
          .and(col("l_shipmode").isIn(["MAIL", "SHIP"])),
      )
      .join(orders, on("l_orderkey", "o_orderkey"))
      .groupBy("l_shipmode", false)
      .agg(isUrgent.sum().alias("high_count"), isUrgent.not().sum().alias("low_count"))
      .sort("l_shipmode");
  },
  q13: ({ customer, orders }) =>
    customer
      .join(
        orders.filter(col("o_comment").str.contains("special.*requests").not()),
        on("c_custkey", "o_custkey", "left"),
      )
      .groupBy("c_custkey", false)
      .agg(col("o_orderkey").isNotNull().sum().alias("c_count"))
      .groupBy("c_count", false)
      .agg(pl.len().alias("custdist"))
      .sort([down("custdist"), down("c_count")]),
  q14: ({ lineitem, part }) =>
    lineitem
      .filter(during("l_shipdate", "1995-09-01", "1995-10-01"))
      .join(part, on("l_partkey", "p_partkey"))
      .select(
        when(col("p_type").str.startsWith("PROMO"))
          .then(revenue())
          .otherwise(lit(0))
          .sum()
          .mul(100)
          .div(revenue().sum())
          .alias("promo"),
      ),
  q15: ({ lineitem, supplier }) =>
    lineitem
      .filter(during("l_shipdate", "1996-01-01", "1996-04-01"))
      .groupBy("l_suppkey", false)
      .agg(revenue().sum().alias("total"))
      .filter(col("total").eq(col("total").max()))
      .join(supplier, on("l_suppkey", "s_suppkey"))
      .select("l_suppkey", "s_name", "s_address", "s_phone", "total")
      .sort("l_suppkey"),
  q16: ({ part, partsupp, supplier }) => {
    const wanted = part.filter(
      col("p_brand")
        .neq(lit("Brand#45"))
        .and(col("p_type").str.startsWith("MEDIUM POLISHED").not())
        .and(col("p_size").cast(pl.Float64).isIn([49, 14, 23, 45, 19, 3, 36, 9])),
    );
    return partsupp
      .join(wanted, on("ps_partkey", "p_partkey"))
      .join(
        supplier.filter(col("s_comment").str.contains("Customer.*Complaints")),
        on("ps_suppkey", "s_suppkey", "anti"),
      )
      .groupBy(["p_brand", "p_type", "p_size"], false)
      .agg(col("ps_suppkey").nUnique().alias("suppliers"))
      .sort([down("suppliers"), col("p_brand"), col("p_type"), col("p_size")]);
  },
  q17: ({ lineitem, part }) =>
    lineitem
      .join(
        part.filter(is("p_brand", "Brand#23").and(is("p_container", "MED BOX"))),
        on("l_partkey", "p_partkey", "semi"),
      )
      .filter(col("l_quantity").lt(col("l_quantity").mean().over("l_partkey").mul(0.2)))
      .select(col("l_extendedprice").sum().div(7).alias("avg_yearly")),
  q18: ({ customer, orders, lineitem }) => {
    const large = lineitem
      .groupBy("l_orderkey", false)
      .agg(col("l_quantity").sum().alias("quantity"))
      .filter(col("quantity").gt(300));
    return orders
      .join(large, on("o_orderkey", "l_orderkey"))
      .join(customer, on("o_custkey", "c_custkey"))
      .select("c_name", "o_custkey", "o_orderkey", "o_orderdate", "o_totalprice", "quantity")
      .sort([down("o_totalprice"), col("o_orderdate")])
      .head(100);
  },
  q19: ({ lineitem, part }) => {
    const deal = (brand: string, containers: string[], least: number, size: number) =>
      is("p_brand", brand)
        .and(col("p_container").isIn(containers))
        .and(between("l_quantity", least, least + 10))
        .and(between("p_size", 1, size));
    return lineitem
      .filter(is("l_shipinstruct", "DELIVER IN PERSON").and(col("l_shipmode").isIn(["AIR", "REG AIR"])))
      .join(part, on("l_partkey", "p_partkey"))
      .filter(
        deal("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)
          .or(deal("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10))
          .or(deal("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15)),
      )
      .select(revenue().sum().alias("revenue"));
  },
  q20: ({ part, partsupp, lineitem, supplier, nation }) => {
    const shipped = lineitem
      .filter(during("l_shipdate", "1994-01-01", "1995-01-01"))
      .groupBy(["l_partkey", "l_suppkey"], false)
      .agg(col("l_quantity").sum().mul(0.5).alias("half"));
    const excess = partsupp
      .join(part.filter(col("p_name").str.startsWith("forest")), on("ps_partkey", "p_partkey", "semi"))
      .join(shipped, on(["ps_partkey", "ps_suppkey"], ["l_partkey", "l_suppkey"]))
      .filter(col("ps_availqty").gt(col("half")));
    return suppliersIn(supplier, nation, "CANADA")
      .join(excess, on("s_suppkey", "ps_suppkey", "semi"))
      .select("s_name", "s_address")
      .sort("s_name");
  },
  q21: ({ lineitem, orders, supplier, nation }) => {
    const suppliersOfOrder = col("l_suppkey").nUnique().over("l_orderkey");
    return lineitem
      .join(orders.filter(is("o_orderstatus", "F")), on("l_orderkey", "o_orderkey", "semi"))
      .filter(suppliersOfOrder.gt(1).and(isLate()))
      .filter(suppliersOfOrder.eq(1))
      .join(suppliersIn(supplier, nation, "SAUDI ARABIA"), on("l_suppkey", "s_suppkey"))
      .groupBy("s_name", false)
      .agg(pl.len().alias("numwait"))
      .sort([down("numwait"), col("s_name")])
      .head(100);
  },
  q22: ({ customer, orders }) => {
    const balance = col("c_acctbal");
    return customer
      .withColumns(col("c_phone").str.slice(0, 2).alias("code"))
      .filter(col("code").isIn(["13", "31", "23", "29", "30", "18", "17"]))
      .filter(balance.gt(balance.filter(balance.gt(0)).mean()))
      .join(orders, on("c_custkey", "o_custkey", "anti"))
      .groupBy("code", false)
      .agg(pl.len().alias("numcust"), balance.sum().alias("total"))
      .sort("code");
  },
};
